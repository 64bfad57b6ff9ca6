package dev.sightline.planner.motion;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Writes a profile out as a trajectory. */
public final class TimeParameterizer {
    /** The longest time between rows, s; the slack spares a step of just that length from being halved. */
    private static final double ROW_SPACING = 0.1 + 1e-9;

    /** Rows whose curvatures differ by less than this, 1/m, lie on one arc. */
    private static final double SAME_CURVATURE = 1e-3;

    /**
     * Where the rows still turn too abruptly, the profile is slowed this much more than should do, so many times at
     * most.
     */
    private static final double EXTRA_SLOWING = 0.95;

    private static final int MOST_SLOWINGS = 30;

    private final ProfiledPath profile;
    private final PoseBuffer poses;
    private final PlanningLimits limits;
    private final Trajectory.Builder rows = new Trajectory.Builder();

    /** For each row, the pose at which its step begins. */
    private final List<Integer> stepOfRow = new ArrayList<>();

    private double time;

    private TimeParameterizer(ProfiledPath profile) {
        this.profile = profile;
        poses = profile.poses();
        limits = profile.limits();
    }

    /** Each pose becomes a row, with more rows along the same arc where a step is slow. */
    public static Trajectory of(ProfiledPath profile) {
        for (int slowings = 0; ; slowings++) {
            var timing = new TimeParameterizer(profile);
            Trajectory plan = timing.write();
            if (slowings == MOST_SLOWINGS || !timing.slowsAbruptTurns(plan)) {
                return plan;
            }
        }
    }

    private Trajectory write() {
        profile.settle();
        int last = profile.last();
        for (int from = 0; from < last; from++) {
            if (limits.limitsYawAccel() && poses.arc(from + 1) == poses.arc(from)) {
                int to = from + 1;
                while (to < last && profile.continuesPivot(to + 1)) {
                    to++;
                }
                addPivot(from, poses.heading(to) - poses.heading(from));
                from = to - 1;
            } else {
                addStep(from);
            }
        }
        return rows.add(
                        time,
                        new RobotState(
                                poses.x(last), poses.y(last), poses.heading(last), signed(poses.speed(last), last)),
                        0)
                .build();
    }

    /** The search only estimates the yaw acceleration. This holds the rows themselves to it, and says if it had to. */
    private boolean slowsAbruptTurns(Trajectory plan) {
        boolean any = false;
        for (int row = 1; limits.limitsYawAccel() && row + 1 < plan.size(); row++) {
            double allowed = limits.yawAccel() * (plan.time(row + 1) - plan.time(row - 1)) / 2;
            double change = Math.abs(plan.yawRate(row) - plan.yawRate(row - 1));
            int from = stepOfRow.get(row);
            if (change > allowed * (1 + 1e-6) && Math.abs(plan.speed(row)) > profile.floor(from)) {
                double speed = Math.abs(plan.speed(row)) * EXTRA_SLOWING * Math.sqrt(allowed / change);
                profile.slow(from, speed);
                profile.slow(from + 1, speed);
                any = true;
            }
        }
        return any;
    }

    /** A turn on the spot from rest to rest, with a trapezoidal yaw rate. */
    private void addPivot(int from, double turn) {
        double peak = Math.min(limits.yawRate(), Math.sqrt(Math.abs(turn) * limits.yawAccel()));
        double ramp = peak / limits.yawAccel();
        double seconds = Math.abs(turn) / peak + ramp;
        DoubleUnaryOperator turned = at -> {
            double spinning = Math.min(at, ramp);
            double stopping = Math.max(0, at - (seconds - ramp));
            return Math.signum(turn)
                    * (peak * (at - spinning) + limits.yawAccel() * (spinning * spinning - stopping * stopping) / 2);
        };
        int count = (int) Math.ceil(seconds / Math.min(ROW_SPACING, ProfiledPath.PIVOT_STEP / peak));
        for (int row = 0; row < count; row++) {
            double angle = turned.applyAsDouble(seconds * row / count);
            double next = turned.applyAsDouble(seconds * (row + 1) / count);
            add(
                    from,
                    seconds * row / count,
                    new RobotState(poses.x(from), poses.y(from), poses.heading(from) + angle, 0),
                    (next - angle) * count / seconds);
        }
        time += seconds;
    }

    /** A speed in the step that ends at a pose. Adding zero keeps a stop from being written as -0. */
    private double signed(double speed, int pose) {
        return poses.direction(pose) * speed + 0.0;
    }

    private void add(int step, double seconds, RobotState state, double yawRate) {
        stepOfRow.add(step);
        rows.add(time + seconds, state, yawRate);
    }

    /**
     * How far the curvature at a pose, blended from the steps on both sides, lies from that of the step which ends at
     * {@code step}.
     */
    private double blendAt(int pose, int step) {
        if (!limits.limitsSteering() || pose == 0 || pose == profile.last() || poses.speed(pose) == 0) {
            return 0;
        }
        double before = poses.arc(pose) - poses.arc(pose - 1);
        double after = poses.arc(pose + 1) - poses.arc(pose);
        return (poses.curvature(pose) * after + poses.curvature(pose + 1) * before) / (before + after)
                - poses.curvature(step);
    }

    /**
     * The row that ends the step which begins at {@code from}, since the rows of one step are evenly timed. A plan that
     * is laid again from its steps is checked at the same poses as before, and so passes as it did before.
     */
    public static int endOfStep(Trajectory plan, int from, PlanningLimits limits) {
        double seconds = plan.time(from + 1) - plan.time(from);
        int end = from + 1;
        while (end + 1 < plan.size()
                && plan.speed(end) != 0
                && Math.abs(plan.time(end + 1) - plan.time(end) - seconds) < 1e-9
                && plan.arc(end + 1) - plan.arc(from) <= limits.step() + 1e-9
                && (limits.limitsSteering()
                        || Math.abs(curvature(plan, end) - curvature(plan, from)) < SAME_CURVATURE)) {
            end++;
        }
        return end;
    }

    private static double curvature(Trajectory plan, int row) {
        return Angles.wrap(plan.heading(row + 1) - plan.heading(row)) / (plan.arc(row + 1) - plan.arc(row));
    }
    /**
     * The heading is a cubic that meets the blended curvature at both ends, so the yaw rate does not jump between
     * steps.
     */
    private void addStep(int from) {
        double seconds = poses.time(from + 1) - poses.time(from);
        double length = poses.arc(from + 1) - poses.arc(from);
        double turn = poses.heading(from + 1) - poses.heading(from);
        double speed = poses.speed(from);
        double accel = (poses.speed(from + 1) - speed) / seconds;
        double first = blendAt(from, from + 1);
        double second = blendAt(from + 1, from + 1);
        DoubleUnaryOperator turned = at -> at * (turn + length * (1 - at) * (first * (1 - at) - second * at));
        int count = (int) Math.ceil(seconds / ROW_SPACING);
        double share = 0;
        for (int row = 0; row < count; row++) {
            double since = seconds * row / count;
            double next = seconds * (row + 1) / count;
            double nextShare = length > 0 ? (speed + accel * next / 2) * next / length : next / seconds;
            double half = turn * share / 2;
            double chord =
                    poses.direction(from + 1) * length * share * (Math.abs(half) < 1e-9 ? 1 : Math.sin(half) / half);
            double direction = poses.heading(from) + half;
            double angle = turned.applyAsDouble(share);
            add(
                    from,
                    since,
                    new RobotState(
                            poses.x(from) + (row == 0 ? 0 : chord * Math.cos(direction)),
                            poses.y(from) + (row == 0 ? 0 : chord * Math.sin(direction)),
                            poses.heading(from) + angle,
                            signed(speed + accel * since, from + 1)),
                    (turned.applyAsDouble(nextShare) - angle) * count / seconds);
            share = nextShare;
        }
        time += seconds;
    }
}
