package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;

/** The commands that a simulated detour gives, and how much of them the robot can follow in a step. */
final class DetourSteering {
    /** The offset is closed with this time constant, s, and never more steeply than the second, rad. */
    private static final double APPROACH_TIME = 0.33;

    private static final double STEEPEST = 1.3;

    /** The heading closes its error at this rate, 1/s. */
    private static final double HEADING_GAIN = 4;

    /** Between these heading errors, rad, a robot that can pivot slows from full speed to none. */
    private static final double SLOW_FROM = 1.2;

    private static final double STOP_AT = 2.2;

    /** The share of the robot's acceleration and yaw rate that a detour uses, so that the tracker can correct. */
    private static final double EFFORT = 0.9;

    /** A detour ends this far beyond its plan, m, which itself ends only just inside the goal. */
    private static final double OVERRUN = 0.1;

    private final Robot robot;
    private final ReliableLimits limits;
    private final double curvatureRate;

    DetourSteering(Context context) {
        robot = context.robot();
        limits = ReliableLimits.of(context);
        curvatureRate = ModelResponse.curvatureRate(context);
    }

    /** The law of the path tracker, towards a line beside the path. */
    Command steer(RobotState state, FrenetFrame frame, int index, double offset, double speedShare, double left) {
        FrenetFrame.Station at = frame.station(index);
        FrenetFrame.Station ahead =
                frame.station(index + 1 + (int) (state.speed() * Detour.STEP / FrenetFrame.SPACING));
        double off = Math.max(-at.right(), Math.min(at.left(), offset)) - at.lateral(state.x(), state.y());
        double radius = Math.max(robot.minTurnRadius(), state.speed() / (EFFORT * robot.maxYawRate())) + 1e-9;
        double approach = Math.min(
                STEEPEST,
                Math.min(
                        Math.abs(off) / (APPROACH_TIME * Math.max(state.speed(), robot.maxSpeed() / 4)),
                        Math.sqrt(Math.abs(off) / radius)));
        double error = Angles.wrap(ahead.heading() + Math.copySign(approach, off) - state.heading());
        double aligned =
                robot.canPivot() ? Math.max(0, Math.min(1, (STOP_AT - Math.abs(error)) / (STOP_AT - SLOW_FROM))) : 1;
        double stoppable = left <= 0
                ? 0
                : Math.sqrt(EFFORT * limits.accel() * Math.max(0, left + OVERRUN - state.speed() * Detour.STEP));
        return new Command(
                Math.min(stoppable, speedShare * aligned * ahead.speed()),
                error == 0
                        ? 0
                        : ReliableLimits.towards(
                                0, HEADING_GAIN * error, Math.sqrt(yawAccelAt(state.speed()) * Math.abs(error))));
    }

    /** The speed at the end of a step. */
    double speedAfter(RobotState from, double wanted) {
        return ReliableLimits.towards(from.speed(), wanted, EFFORT * limits.accel() * Detour.STEP);
    }

    /** The yaw rate in a step that ends with some speed. */
    double yawRateAfter(RobotState from, double speed, double wanted) {
        double mean = (from.speed() + speed) / 2;
        return ReliableLimits.towards(
                0,
                ReliableLimits.towards(from.yawRate(), wanted, EFFORT * yawAccelAt(mean) * Detour.STEP),
                EFFORT * robot.maxYawRateAt(mean));
    }

    private double yawAccelAt(double speed) {
        return Double.isInfinite(curvatureRate)
                ? limits.yawAccel()
                : Math.min(limits.yawAccel(), speed * curvatureRate);
    }
}
