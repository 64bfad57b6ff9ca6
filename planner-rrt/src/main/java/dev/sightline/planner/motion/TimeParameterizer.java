package dev.sightline.planner.motion;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/** Writes a profile out as a trajectory. */
public final class TimeParameterizer {
    /** The longest time between rows, s; the slack spares a step of just that length from being halved. */
    private static final double ROW_SPACING = 0.1 + 1e-9;

    /** Rows whose curvatures differ by less than this, 1/m, lie on one arc. */
    private static final double SAME_CURVATURE = 1e-3;

    private TimeParameterizer() {}

    /** Each pose becomes a row, with more rows along the same arc where a step is slow. */
    public static Trajectory of(ProfiledPath profile) {
        profile.settle();
        PoseBuffer poses = profile.poses();
        Trajectory.Builder rows = new Trajectory.Builder();
        for (int pose = 0; pose < profile.last(); pose++) {
            addStep(rows, poses, pose);
        }
        int last = profile.last();
        return rows.add(
                        poses.time(last),
                        new RobotState(poses.x(last), poses.y(last), poses.heading(last), poses.speed(last)),
                        0)
                .build();
    }

    /**
     * The row that ends the step which begins at {@code from}, since the rows of one step are evenly timed. A plan that
     * is laid again from its steps is checked at the same poses as before, and so passes as it did before.
     */
    public static int endOfStep(Trajectory plan, int from, PlanningLimits limits) {
        double seconds = plan.time(from + 1) - plan.time(from);
        int end = from + 1;
        while (end + 1 < plan.size()
                && plan.speed(end) > 0
                && Math.abs(plan.time(end + 1) - plan.time(end) - seconds) < 1e-9
                && plan.arc(end + 1) - plan.arc(from) <= limits.step() + 1e-9
                && Math.abs(curvature(plan, end) - curvature(plan, from)) < SAME_CURVATURE) {
            end++;
        }
        return end;
    }

    private static double curvature(Trajectory plan, int row) {
        return Angles.wrap(plan.heading(row + 1) - plan.heading(row)) / (plan.arc(row + 1) - plan.arc(row));
    }

    private static void addStep(Trajectory.Builder rows, PoseBuffer poses, int from) {
        double seconds = poses.time(from + 1) - poses.time(from);
        double length = poses.arc(from + 1) - poses.arc(from);
        double turn = poses.heading(from + 1) - poses.heading(from);
        double speed = poses.speed(from);
        double accel = (poses.speed(from + 1) - speed) / seconds;
        int count = (int) Math.ceil(seconds / ROW_SPACING);
        double share = 0;
        for (int row = 0; row < count; row++) {
            double time = seconds * row / count;
            double next = seconds * (row + 1) / count;
            double nextShare = length > 0 ? (speed + accel * next / 2) * next / length : next / seconds;
            double half = turn * share / 2;
            double chord = length * share * (Math.abs(half) < 1e-9 ? 1 : Math.sin(half) / half);
            double direction = poses.heading(from) + half;
            rows.add(
                    poses.time(from) + time,
                    new RobotState(
                            poses.x(from) + chord * Math.cos(direction),
                            poses.y(from) + chord * Math.sin(direction),
                            direction + half,
                            speed + accel * time),
                    turn * (nextShare - share) * count / seconds);
            share = nextShare;
        }
    }
}
