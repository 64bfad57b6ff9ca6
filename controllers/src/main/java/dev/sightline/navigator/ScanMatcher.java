package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surface;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Estimates the odometry's drift by matching scans to the known map, with an iterated extended Kalman filter on the
 * sensor's pose. Each hit near a mapped surface measures its distance from it. It is a best effort: no guarantee rests
 * on it.
 */
final class ScanMatcher {
    /** Drift is a steady bias and no random walk. The filter takes it to keep its sign for this many metres. */
    private static final double BIAS_LENGTH = 20;

    /** A scan is matched after so many metres or radians, since the errors of scans from one pose are alike. */
    private static final double STRIDE = 0.15;

    private static final int MOST_HITS = 48;
    private static final int ITERATIONS = 5;

    /** The map's own error, m. */
    private static final double MAP_ERROR = 0.015;

    /** A hit is paired with a surface within so many standard deviations. */
    private static final double GATE = 2.5;

    /** A match counts if at least so many hits then lie on the map, and this share of those that were paired. */
    private static final int LEAST_FITTING = 6;

    private static final double LEAST_FITTING_SHARE = 0.7;

    /** The fitting hits must span so many times the shift, or these metres. */
    private static final double SPAN_PER_SHIFT = 1;

    private static final double AMPLE_SPAN = 0.6;

    /** The hits of one scan share their errors, so together they weigh as so many independent ones. */
    private static final double INDEPENDENT_HITS = 3;

    /**
     * A hit from the sensor, its distance from its surface, how that changes with the sensor's x, y and heading, and
     * its own error.
     */
    private record Residual(Point hit, double distance, SimpleMatrix gradient, double error) {}

    private final Noise noise;

    /** Of several sensors, the one with the widest view. */
    private final int matched;

    private final Obstacles known;
    private final Surface surface = new Surface();
    private SimpleMatrix covariance = new SimpleMatrix(3, 3);
    private Pose frame = Pose.ORIGIN;
    private Pose matchedAt;

    ScanMatcher(Context context, Obstacles known) {
        this.noise = context.noise();
        this.known = known;
        FieldOfView widest = SensorSuite.widest(context.views());
        matched = context.views().indexOf(widest);
        matchedAt = context.mission().start().compose(widest.mount());
    }

    /** Where the odometry's frame is estimated to lie in the map. */
    Pose frame() {
        return frame;
    }

    /** Takes in a scan in the odometry's frame. */
    void update(Scan scan) {
        Pose sensor = scan.origin();
        double metres = matchedAt.distanceTo(sensor.x(), sensor.y());
        if (scan.sensor() == matched
                && metres + Math.abs(Angles.wrap(sensor.heading() - matchedAt.heading())) >= STRIDE) {
            predict(frame.compose(matchedAt), frame.compose(sensor), metres);
            matchedAt = sensor;
            correct(scan, frame.compose(sensor));
        }
    }

    private void predict(Pose from, Pose to, double metres) {
        var motion = new SimpleMatrix(new double[][] {{1, 0, from.y() - to.y()}, {0, 1, to.x() - from.x()}, {0, 0, 1}});
        double position = noise.drift().position() * noise.drift().position();
        double heading = noise.drift().heading() * noise.drift().heading();
        covariance = motion.mult(covariance)
                .mult(motion.transpose())
                .plus(SimpleMatrix.diag(position, position, heading).scale(metres * BIAS_LENGTH));
    }

    private void correct(Scan scan, Pose prior) {
        var shift = new SimpleMatrix(3, 1);
        SimpleMatrix posterior = covariance;
        for (int i = 0; i < ITERATIONS; i++) {
            List<Residual> residuals = residuals(scan, shifted(prior, shift));
            var information = new SimpleMatrix(3, 3);
            var pull = new SimpleMatrix(3, 1);
            for (Residual residual : residuals) {
                // From the second pass on, Cauchy's weight fades the hits that the others do not agree with.
                double variance =
                        residual.error() * residual.error() + (i == 0 ? 0 : residual.distance() * residual.distance());
                double weight = Math.min(1, INDEPENDENT_HITS / residuals.size()) / variance;
                information = information.plus(
                        weight, residual.gradient().mult(residual.gradient().transpose()));
                pull = pull.plus(weight * (residual.gradient().dot(shift) - residual.distance()), residual.gradient());
            }
            // (P^-1 + J)^-1, written so that P may be singular.
            posterior =
                    SimpleMatrix.identity(3).plus(covariance.mult(information)).solve(covariance);
            shift = posterior.mult(pull);
        }
        if (isConvincing(residuals(scan, shifted(prior, shift)), Math.hypot(shift.get(0), shift.get(1)))) {
            covariance = posterior;
            frame = shifted(prior, shift).compose(scan.origin().inverse());
        }
    }

    /** Any small patch fits somewhere on the map, so a longer shift needs a longer stretch of surface. */
    private static boolean isConvincing(List<Residual> paired, double shift) {
        List<Point> fitting = paired.stream()
                .filter(residual -> Math.abs(residual.distance()) <= residual.error())
                .map(Residual::hit)
                .toList();
        if (fitting.size() < Math.max(LEAST_FITTING, LEAST_FITTING_SHARE * paired.size())) {
            return false;
        }
        Point first = fitting.get(0);
        Point last = fitting.get(fitting.size() - 1);
        return Math.hypot(last.x() - first.x(), last.y() - first.y()) >= Math.min(AMPLE_SPAN, SPAN_PER_SHIFT * shift);
    }

    private static Pose shifted(Pose pose, SimpleMatrix shift) {
        return new Pose(pose.x() + shift.get(0), pose.y() + shift.get(1), pose.heading() + shift.get(2));
    }

    private List<Residual> residuals(Scan scan, Pose sensor) {
        List<Residual> residuals = new ArrayList<>();
        double spread = Math.sqrt(covariance.get(0, 0) + covariance.get(1, 1));
        for (int beam = 0; beam < scan.size(); beam += 1 + scan.size() / MOST_HITS) {
            double range = scan.range(beam);
            double dx = range * Math.cos(sensor.heading() + scan.bearing(beam));
            double dy = range * Math.sin(sensor.heading() + scan.bearing(beam));
            double error = MAP_ERROR + noise.range() + noise.position() + noise.heading() * range / 2;
            double farthest = GATE * (error + spread + range * Math.sqrt(covariance.get(2, 2)));
            if (Double.isFinite(range) && known.nearest(sensor.x() + dx, sensor.y() + dy, farthest, surface)) {
                double core = Math.max(1e-9, surface.distance() + surface.radius());
                var gradient = new SimpleMatrix(
                                new double[] {surface.dx(), surface.dy(), surface.dy() * dx - surface.dx() * dy})
                        .divide(core);
                if (Math.abs(surface.distance())
                        <= GATE * Math.sqrt(gradient.dot(covariance.mult(gradient)) + error * error)) {
                    residuals.add(new Residual(new Point(dx, dy), surface.distance(), gradient, error));
                }
            }
        }
        return residuals;
    }
}
