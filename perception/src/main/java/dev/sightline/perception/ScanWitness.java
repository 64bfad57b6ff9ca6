package dev.sightline.perception;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;
import java.util.ArrayList;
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

    /** Neighbouring hits, and a disc that holds them. */
    record Patch(List<Point> points, Point centre, double radius) {
        /** Of those among some hits that are in seen space: no scan has seen through the others. */
        static Patch of(List<Point> hits, SeenSpace seen) {
            List<Point> points = new ArrayList<>(hits.size());
            Point centre = hits.isEmpty() ? new Point(0, 0) : hits.get(hits.size() / 2);
            double squaredRadius = 0;
            for (Point hit : hits) {
                if (seen.contains(hit.x(), hit.y())) {
                    points.add(hit);
                    squaredRadius = Math.max(squaredRadius, Detections.squaredDistance(hit, centre));
                }
            }
            return new Patch(points, centre, Math.sqrt(squaredRadius));
        }
    }

    ScanWitness shifted(Pose jump) {
        return new ScanWitness(scan, returns, jump.compose(origin), noise);
    }

    /** Whether it sees through enough of some neighbouring points that were hit from another pose. */
    boolean contradicts(Patch patch, Pose hitFrom) {
        if (patch.points().size() < LEAST_PLACES || !maySeeInto(patch)) {
            return false;
        }
        int count = 0;
        for (int i = 0; i < patch.points().size() && count < LEAST_PLACES; i++) {
            count += seesThrough(patch.points().get(i), hitFrom) ? 1 : 0;
        }
        return count == LEAST_PLACES;
    }

    /** False only if all of a patch is out of view or hidden. */
    private boolean maySeeInto(Patch patch) {
        double nearest = origin.distanceTo(patch.centre().x(), patch.centre().y()) - patch.radius();
        if (nearest <= patch.radius()) {
            return true;
        }
        double beam = beamTowards(patch.centre());
        double spread = patch.radius() / nearest / scan.bearingStep();
        int last = Math.min(scan.size() - 1, (int) Math.ceil(beam + spread));
        for (int i = Math.max(0, (int) Math.floor(beam - spread)); i <= last; i++) {
            if (!(returns.clear(i) <= nearest)) {
                return true;
            }
        }
        // It may reach round behind the sensor, to the other end of the fan.
        return (Math.abs(beam - (scan.size() - 1) / 2.0) + spread) * scan.bearingStep() > Math.PI;
    }

    /** In beams from the first, with a fraction. */
    private double beamTowards(Point point) {
        double middle = (scan.size() - 1) / 2.0;
        double bearing = Math.atan2(point.y() - origin.y(), point.x() - origin.x()) - origin.heading();
        return middle + Angles.wrap(bearing - scan.bearing(0) - middle * scan.bearingStep()) / scan.bearingStep();
    }

    boolean seesThrough(Point point, Pose hitFrom) {
        double range = origin.distanceTo(point.x(), point.y());
        double driven = origin.distanceTo(hitFrom.x(), hitFrom.y());
        double shift = MARGIN + 2 * noise.position() + driven * noise.drift().position();
        double aside = shift + (2 * noise.heading() + driven * noise.drift().heading()) * range;
        double beyond = (range + shift + 2 * noise.range() + noise.heading() * driven) / returns.tipShare();
        if (range <= scan.minRange() + aside || beyond >= scan.maxRange()) {
            return false;
        }
        double beam = beamTowards(point);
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
