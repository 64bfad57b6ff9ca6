package dev.sightline.perception;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;

/** Where the beams of a scan lead. Each is the one before, turned: a sine for each would be much of a scan's cost. */
final class BeamDirections {
    private final Pose origin;
    private final double[] cos;
    private final double[] sin;

    /** With the sensor at {@code origin}, which may be in another frame than the scan's own. */
    BeamDirections(Scan scan, Pose origin) {
        this.origin = origin;
        cos = new double[scan.size()];
        sin = new double[scan.size()];
        double stepCos = Math.cos(scan.bearingStep());
        double stepSin = Math.sin(scan.bearingStep());
        double nextCos = Math.cos(origin.heading() + scan.bearing(0));
        double nextSin = Math.sin(origin.heading() + scan.bearing(0));
        for (int beam = 0; beam < scan.size(); beam++) {
            cos[beam] = nextCos;
            sin[beam] = nextSin;
            nextCos = cos[beam] * stepCos - sin[beam] * stepSin;
            nextSin = sin[beam] * stepCos + cos[beam] * stepSin;
        }
    }

    double x(int beam, double range) {
        return origin.x() + range * cos[beam];
    }

    double y(int beam, double range) {
        return origin.y() + range * sin[beam];
    }
}
