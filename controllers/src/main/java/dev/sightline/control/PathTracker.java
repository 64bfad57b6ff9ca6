package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/**
 * Follows a plan's path at the plan's speeds: the plan's own turn is fed forward, and the heading is steered onto the
 * path. It goes by where the robot is and not by the clock, so a slowed robot  stays on the path.
 *
 * <p>With e the offset to the left of the path, psi the heading less the path's, k the path's curvature and s the
 * distance driven, a unicycle has {@code de/ds = sin psi} and {@code dpsi/ds = omega / v - k}. The tracker aims for
 * {@code psi* = -k1 e} and commands {@code omega = v k - k2 v (psi - psi*)}. For small errors that gives
 * {@code e'' + k2 e' + k1 k2 e = 0} in s, the same at every speed. With k1 = 2 and k2 = 7 per metre the damping ratio
 * {@code sqrt(k2 / k1) / 2} is 0.94, and an offset decays by 1/e in 0.3 m. Far from the path psi* is capped at
 * {@code sqrt(e / R)}, which a turn of the tightest radius R undoes within half of e.
 *
 * <p>The state is a prediction, early or late by up to {@link ReliableLimits#timingError}. That acts on the loop as a
 * dead time, so the heading gain {@code k2 v} is capped by it, and k1 falls with the cap to keep the damping.
 */
final class PathTracker {
    /** k1: the angle at which the path is rejoined, per metre off it. */
    private static final double REJOIN_GAIN = 2;

    /** k2: heading feedback per metre driven. */
    private static final double HEADING_GAIN = 7;

    /** Keeps the heading under control at a crawl, 1/s. */
    private static final double LEAST_HEADING_GAIN = 4;

    /** The largest share of the heading error that is corrected within the dead time; near 1 the loop would ring. */
    private static final double MOST_PER_DEAD_TIME = 0.6;

    /** The path is never rejoined more steeply than this, rad. */
    private static final double STEEPEST_REJOIN = 1;

    /** A robot that cannot pivot keeps this share of its speed, since it must roll to turn. */
    private static final double STEERAGE_SHARE = 0.3;

    /** Between these heading errors, rad, the speed falls from the plan's to nothing. */
    private static final double SLOW_FROM = 0.2;

    private static final double STOP_AT = 0.7;

    /** Nearer than this to a stop, m, the robot no longer creeps up to it. */
    private static final double CREEP_FROM = 0.008;

    /** A late base may overrun a stop by this much, m, which spares it a long creep. */
    private static final double HARMLESS_OVERRUN = 0.012;

    /** A robot that is slow to steer goes no faster than leaves this heading error, rad, while its steering catches up. */
    private static final double STEERING_LAG_ERROR = 0.02;

    /** But it must roll to steer, at this speed at least, m/s. */
    private static final double STEERING_SPEED = 1.25 * Rest.SPEED;

    /** A turn on the spot ends at this rate, rad/s, so that it does end. */
    private static final double LEAST_PIVOT_RATE = 0.15;

    private final Robot robot;
    private final ReliableLimits limits;
    private final double deadTime;
    private final double period;
    private final Dynamics dynamics;
    private final double curvatureRate;

    PathTracker(Context context) {
        robot = context.robot();
        period = context.period();
        limits = ReliableLimits.of(context);
        dynamics = context.dynamics();
        curvatureRate = ModelResponse.curvatureRate(context);
        deadTime = period + limits.timingError();
    }

    /** The command that follows the plan. */
    Command follow(RobotState state, Progress progress) {
        if (progress.isFinished()) {
            return Command.STOP;
        }
        if (progress.plan().pivotsAt(progress.row())) {
            return new Command(0, pivotRate(state, progress));
        }
        PathProjection projection = PathProjection.of(state, progress);
        double error = Math.abs(headingError(state, projection));
        double share =
                Math.max(robot.canPivot() ? 0 : STEERAGE_SHARE, Math.min(1, (STOP_AT - error) / (STOP_AT - SLOW_FROM)));
        return steer(
                state,
                projection,
                limits.limit(
                                new Command(
                                        ReliableLimits.towards(
                                                0, share * wantedSpeed(projection), steeringSpeed(state, projection)),
                                        0),
                                state)
                        .speed());
    }

    /** Steering that is off by dk takes dk / rate to catch up, and so misses a turn of the order of v dk^2 / rate. */
    private double steeringSpeed(RobotState state, PathProjection projection) {
        if (Double.isInfinite(curvatureRate)) {
            return Double.POSITIVE_INFINITY;
        }
        double off = projection.direction() * projection.curvature() - ModelResponse.curvature(dynamics, state);
        return Math.max(STEERING_SPEED, 2 * STEERING_LAG_ERROR * curvatureRate / (off * off));
    }

    /** The command that keeps to the plan's path while the speed changes to {@code speed}. */
    Command alongPath(RobotState state, Progress progress, double speed) {
        boolean onPath = !progress.isFinished() && !progress.plan().pivotsAt(progress.row());
        return onPath ? steer(state, PathProjection.of(state, progress), speed) : new Command(speed, 0);
    }

    /** Turns as fast as it can, but never past the point where the turn ends or reverses. */
    private double pivotRate(RobotState state, Progress progress) {
        Trajectory plan = progress.plan();
        int row = progress.row();
        double direction = Math.signum(turnAt(plan, row));
        double left = Angles.wrap(plan.heading(row + 1) - state.heading());
        double top = robot.maxYawRate();
        double brakingTurn = top * (2 * deadTime + top / limits.yawAccel());
        for (row++; plan.pivotsAt(row) && turnAt(plan, row) * direction > 0 && Math.abs(left) < brakingTurn; row++) {
            left += turnAt(plan, row);
        }
        // The rate w from which it stops in time: w deadTime + w^2 / (2 yawAccel) = left.

        double turn = Math.abs(left);
        double rate = 2 * turn / (deadTime + Math.sqrt(deadTime * deadTime + 2 * turn / limits.yawAccel()));
        return Math.copySign(Math.max(rate, Math.min(LEAST_PIVOT_RATE, turn / period)), left);
    }

    private static double turnAt(Trajectory plan, int row) {
        return Angles.wrap(plan.heading(row + 1) - plan.heading(row));
    }

    /** Where the plan slows, it is read further ahead, so that a base which is late does not overrun it. */
    private double wantedSpeed(PathProjection projection) {
        double next = plannedSpeed(projection, period);
        double later = deadTime > period ? plannedSpeed(projection, deadTime) : next;
        return ReliableLimits.towards(0, next, Math.max(Math.abs(later), HARMLESS_OVERRUN / deadTime));
    }

    /** The plan's speed some seconds after it passes the projection, and not beyond its next stop. */
    private double plannedSpeed(PathProjection projection, double ahead) {
        Trajectory plan = projection.plan();
        int row = projection.row();
        double from = Math.abs(plan.speed(row));
        double to = Math.abs(plan.speed(row + 1));
        double here = Math.sqrt(from * from + (to * to - from * from) * projection.share());
        double seconds = plan.time(row + 1) - plan.time(row);
        double time = plan.time(row)
                + ahead
                + (projection.share() > 0 ? seconds * projection.share() * (from + to) / (from + here) : 0);
        while (row + 2 < plan.size() && plan.time(row + 1) < time && plan.speed(row + 1) != 0) {
            row++;
        }
        double share = Math.min(1, (time - plan.time(row)) / (plan.time(row + 1) - plan.time(row)));
        double speed = plan.speed(row) + share * (plan.speed(row + 1) - plan.speed(row));
        double left = plan.arc(row + 1) - projection.arc();
        return speed == 0 && left > CREEP_FROM ? projection.direction() * left / (2 * ahead) : speed;
    }

    private Command steer(RobotState state, PathProjection projection, double speed) {
        double mean = Math.abs(state.speed() + speed) / 2;
        double gain = Math.min(MOST_PER_DEAD_TIME / deadTime, Math.max(LEAST_HEADING_GAIN, HEADING_GAIN * mean));
        double error = headingError(state, projection);
        // No faster than the yaw acceleration, or the steering, can undo by the time that the error is gone.
        double yawAccel = Double.isInfinite(curvatureRate)
                ? limits.yawAccel()
                : Math.min(limits.yawAccel(), mean * curvatureRate);
        double correction =
                error == 0 ? 0 : ReliableLimits.towards(0, gain * error, Math.sqrt(yawAccel * Math.abs(error)));
        return new Command(speed, projection.turnWithin(mean * period) / period - correction);
    }

    /** The error from the heading that rejoins the path no more steeply than the robot can straighten out from. */
    private double headingError(RobotState state, PathProjection projection) {
        double off = Math.abs(projection.lateral());
        double radius = Math.max(robot.minTurnRadius(), Math.abs(state.speed()) / robot.maxYawRate()) + 1e-9;
        double capped = Math.min(1, MOST_PER_DEAD_TIME / deadTime / (HEADING_GAIN * Math.abs(state.speed())));
        double rejoin = Math.min(STEEPEST_REJOIN, Math.min(capped * REJOIN_GAIN * off, Math.sqrt(off / radius)));
        return Angles.wrap(state.heading()
                - projection.heading()
                + projection.direction() * Math.copySign(rejoin, projection.lateral()));
    }
}
