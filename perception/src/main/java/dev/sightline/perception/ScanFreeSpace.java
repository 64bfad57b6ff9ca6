package dev.sightline.perception;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;

/**
 * The free space that one scan proves: a wedge between each two neighbouring beams, as long as the shorter of them.
 * Wedges beside an invalid reading are empty, and the declared range and heading errors are taken off.
 */
final class ScanFreeSpace {
    /** Farther off, beams are too far apart to prove anything free, m. */
    private static final double MAX_REACH = 12;

    private final Scan scan;
    private final double[] cos;
    private final double[] sin;

    /** Where the wedges begin: their inner chords must stay out of the near blind zone. */
    private final double inner;

    /** Where each wedge ends; {@link #inner} for an empty one. */
    private final double[] reach;

    ScanFreeSpace(Scan scan, Noise noise) {
        this.scan = scan;
        cos = new double[scan.size()];
        sin = new double[scan.size()];
        inner = scan.minRange() / Math.cos(Math.min(1, scan.bearingStep() / 2));
        reach = new double[Math.max(0, scan.size() - 1)];
        for (int beam = 0; beam < scan.size(); beam++) {
            cos[beam] = Math.cos(scan.origin().heading() + scan.bearing(beam));
            sin[beam] = Math.sin(scan.origin().heading() + scan.bearing(beam));
        }
        int spread = (int) Math.ceil(noise.heading() / scan.bearingStep());
        for (int wedge = 0; wedge < reach.length; wedge++) {
            double free = Math.min(MAX_REACH, shortest(wedge - spread, wedge + 1 + spread) - noise.range());
            reach[wedge] = free > inner ? free : inner;
        }
    }

    /** The least range of some beams; NaN if one is invalid or beyond the fan. */
    private double shortest(int first, int last) {
        if (first < 0 || last >= scan.size()) {
            return Double.NaN;
        }
        double least = scan.maxRange();
        for (int beam = first; beam <= last; beam++) {
            least = Math.min(least, scan.range(beam));
        }
        return least;
    }

    double x(int beam, double range) {
        return scan.origin().x() + range * cos[beam];
    }

    double y(int beam, double range) {
        return scan.origin().y() + range * sin[beam];
    }

    /** A rectangle that holds all the wedges. */
    Bounds extent() {
        double minX = scan.origin().x();
        double minY = scan.origin().y();
        double maxX = minX;
        double maxY = minY;
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = Math.max(reachOf(beam - 1), reachOf(beam));
            minX = Math.min(minX, x(beam, range));
            minY = Math.min(minY, y(beam, range));
            maxX = Math.max(maxX, x(beam, range));
            maxY = Math.max(maxY, y(beam, range));
        }
        return new Bounds(minX, minY, maxX, maxY);
    }

    private double reachOf(int wedge) {
        return wedge >= 0 && wedge < reach.length ? reach[wedge] : inner;
    }

    /** Hands the boundary of the wedges to a rasterizer. */
    void trace(RegionRasterizer rasterizer) {
        for (int beam = 0; beam < scan.size(); beam++) {
            double before = reachOf(beam - 1);
            double after = reachOf(beam);
            if (before != after) {
                rasterizer.edge(x(beam, before), y(beam, before), x(beam, after), y(beam, after));
            }
            if (after > inner) {
                rasterizer.edge(x(beam, after), y(beam, after), x(beam + 1, after), y(beam + 1, after));
                rasterizer.edge(x(beam, inner), y(beam, inner), x(beam + 1, inner), y(beam + 1, inner));
            }
        }
    }

    /** Whether the wedges cover a disc. */
    boolean covers(Point centre, double radius) {
        Pose origin = scan.origin();
        double range = origin.distanceTo(centre.x(), centre.y());
        if (reach.length == 0 || range - radius <= inner || range + radius >= scan.maxRange()) {
            return false;
        }
        double fromFirst =
                Math.atan2(centre.y() - origin.y(), centre.x() - origin.x()) - origin.heading() - scan.bearing(0);
        double beam = (Angles.wrap(fromFirst - Math.PI) + Math.PI) / scan.bearingStep();
        double spread = radius / (range - radius) / scan.bearingStep();
        for (int wedge = (int) Math.floor(beam - spread); wedge <= beam + spread; wedge++) {
            if (reachOf(wedge) <= range + radius) {
                return false;
            }
        }
        return true;
    }
}
