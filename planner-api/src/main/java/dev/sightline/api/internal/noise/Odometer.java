package dev.sightline.api.internal.noise;

import dev.sightline.api.Context;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Point;

/**
 * Measures the distance driven, and from it how far the known map and the goal can lie from where the robot has them.
 */
public final class Odometer {
    /** Without reports, or without commands, a robot has begun to brake within this time, s. */
    private static final double DRIVES_ON_FOR = 5;

    private final Noise noise;
    /** The longest that the robot can go on moving between two reports, s. */
    private final double longestRun;

    private RobotState last;
    private Pose toOdometry = Pose.ORIGIN;
    private double lastTime = Double.POSITIVE_INFINITY;
    private double metres;

    // Moments of the path about the start, by distance: they bound the mean distance from any place to the path.
    private final Pose start;
    private double sumX;
    private double sumY;
    private double sumSquares;

    public Odometer(Context context) {
        noise = context.noise();
        start = context.mission().start();
        last = RobotState.atRest(start);
        longestRun =
                DRIVES_ON_FOR + context.robot().maxSpeed() / context.robot().maxAccel();
    }

    /** Takes in a report, and returns the metres since the last, if any. Speeds are summed, since poses jitter at rest. */
    public double advance(double time, RobotState state, Pose odometryFrame) {
        Pose before = toOdometry.compose(last.pose());
        toOdometry = odometryFrame.inverse();
        Pose odometry = toOdometry.compose(state.pose());
        double seconds = Math.max(0, time - lastTime);
        double speed = Math.max(Math.abs(last.speed()), Math.abs(state.speed()));
        last = state;
        lastTime = time;
        double driven = seconds <= longestRun
                ? speed * seconds
                : Math.max(speed * longestRun, before.distanceTo(odometry.x(), odometry.y()));
        double step = driven * (1 + noise.drift().position());
        double x = odometry.x() - start.x();
        double y = odometry.y() - start.y();
        metres += step;
        sumX += x * step;
        sumY += y * step;
        sumSquares += (x * x + y * y) * step;
        return step;
    }

    public double metres() {
        return metres;
    }

    /** Whether the map can come to lie off by more than the pose's own bounded error. */
    public boolean mapCanSlip() {
        return noise.localisation().isPresent() || !noise.drift().equals(Noise.Drift.NONE);
    }

    /** The most by which a place of the map is misplaced against the robot, m. */
    public double mapErrorAt(double x, double y) {
        if (noise.localisation().isPresent()) {
            Noise.Localisation bound = noise.localisation().get();
            double lever = last.pose().distanceTo(x, y);
            return bound.position() + bound.heading() * lever;
        }
        Point place = Frames.shifted(new Point(x, y), toOdometry);
        // A correction that the stack has made itself may be wrong.
        return driftAt(place.x(), place.y()) + Math.hypot(place.x() - x, place.y() - y);
    }

    /** The most by which the odometry alone misplaces a place of its own frame, m. */
    public double driftAt(double x, double y) {
        // Each bit of heading drift turns all that follows about the place where it arose (Cauchy-Schwarz bounds the
        // sum).
        double dx = x - start.x();
        double dy = y - start.y();
        double squares = (dx * dx + dy * dy) * metres - 2 * (dx * sumX + dy * sumY) + sumSquares;
        return noise.position()
                + noise.drift().position() * metres
                + noise.drift().heading() * Math.sqrt(metres * Math.max(0, squares));
    }
}
