package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.Optional;

/** A cubic Hermite curve from one pose to another. Steering only comes near a pose, and an old plan holds only if it is met exactly. */
final class Merge {
    /** The curve's parameter runs up to this much faster than along its chord. */
    private static final double MOST_STRETCH = 1.25;

    private Merge() {}

    /**
     * Its rows are a step apart at most, and are not timed. Empty if it turns twice as tightly as the robot can at speed, or
     * more tightly than it can at all.
     */
    static Optional<Trajectory> between(Pose from, Pose to, PlanningLimits limits) {
        Pose end = from.inverse().compose(to);
        double chord = end.distanceTo(0, 0);
        double endX = chord * Math.cos(end.heading());
        double endY = chord * Math.sin(end.heading());
        double tightest = Math.max(limits.minRadius(), limits.cruiseRadius() / 2);
        int steps = (int) Math.ceil(MOST_STRETCH * chord / limits.step());
        var rows = new Trajectory.Builder().add(0, rolling(from), 0);
        Pose last = from;
        for (int step = 1; step <= steps; step++) {
            double t = (double) step / steps;
            double heading = Math.atan2(slope(t, 0, end.y(), endY), slope(t, chord, end.x(), endX));
            Pose next = step == steps
                    ? to
                    : from.compose(new Pose(value(t, chord, end.x(), endX), value(t, 0, end.y(), endY), heading));
            double length = last.distanceTo(next.x(), next.y());
            if (length > limits.step() || Math.abs(Angles.wrap(next.heading() - last.heading())) * tightest > length) {
                return Optional.empty();
            }
            // Rows that were evenly timed would be taken for one step.
            rows.add((double) step * step, rolling(next), 0);
            last = next;
        }
        return Optional.of(rows.build());
    }

    private static RobotState rolling(Pose pose) {
        return new RobotState(pose.x(), pose.y(), pose.heading(), 1);
    }

    /** From zero to {@code end}, with the given slopes there. */
    private static double value(double t, double startSlope, double end, double endSlope) {
        return t * (1 - t) * ((1 - t) * startSlope - t * endSlope) + t * t * (3 - 2 * t) * end;
    }

    private static double slope(double t, double startSlope, double end, double endSlope) {
        return (1 - t) * ((1 - 3 * t) * startSlope + 6 * t * end) + t * (3 * t - 2) * endSlope;
    }
}
