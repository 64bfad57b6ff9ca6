package dev.sightline.perception;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;
import java.util.List;

/**
 * A scan as evidence of motion. If it sees through a place that another scan hit, whatever the declared errors of both,
 * something has come or gone. Nothing that stands can give that evidence, however the robot turns.
 *
 * @param origin the sensor's pose, carried along with a localiser's jumps
 */
record ScanWitness(Scan scan, ScanReturns returns, Pose origin, Noise noise) {
    /** The beams must pass this far beside and beyond the place, m, besides the errors. */
    private static final double MARGIN = 0.02;

    /** One place seen through may be a point that floats behind an edge. */
    private static final int LEAST_PLACES = 2;

    /** The share of those beams that must be valid. */
    private static final double VALID_SHARE = 0.85;

    ScanWitness shifted(Pose jump) {
        return new ScanWitness(scan, returns, jump.compose(origin), noise);
    }

    /** Whether it sees through enough of the points that were hit from another pose. Seen space sorts most out. */
    boolean contradicts(List<Point> points, Pose hitFrom, SeenSpace seen) {
        int count = 0;
        for (int i = 0; i < points.size() && count < LEAST_PLACES; i++) {
            Point point = points.get(i);
            count += seen.contains(point.x(), point.y()) && seesThrough(point, hitFrom) ? 1 : 0;
        }
        return count == LEAST_PLACES;
    }

    boolean seesThrough(Point point, Pose hitFrom) {
        double range = origin.distanceTo(point.x(), point.y());
        double driven = origin.distanceTo(hitFrom.x(), hitFrom.y());
        double shift = MARGIN + 2 * noise.position() + driven * noise.drift().position();
        double aside = shift + (2 * noise.heading() + driven * noise.drift().heading()) * range;
        double beyond = (range + shift + 2 * noise.range() + noise.heading() * driven)
                / ScanFreeSpace.tipShare(scan.bearingStep() / 2);
        if (range <= scan.minRange() + aside || beyond >= scan.maxRange()) {
            return false;
        }
        double middle = (scan.size() - 1) / 2.0;
        double bearing = Math.atan2(point.y() - origin.y(), point.x() - origin.x()) - origin.heading();
        double beam =
                middle + Angles.wrap(bearing - scan.bearing(0) - middle * scan.bearingStep()) / scan.bearingStep();
        double spread = aside / range / scan.bearingStep();
        int first = (int) Math.floor(beam - spread);
        int last = (int) Math.ceil(beam + spread);
        if (first < 0 || last >= scan.size()) {
            return false;
        }
        int valid = 0;
        for (int i = first; i <= last; i++) {
            if (returns.clear(i) <= beyond) {
                return false;
            }
            valid += Double.isNaN(returns.clear(i)) ? 0 : 1;
        }
        // A dropped beam is forgiven in a wide fan, which near a sensor would otherwise never be whole.
        return valid >= Math.ceil(VALID_SHARE * (last - first + 1));
    }
}
