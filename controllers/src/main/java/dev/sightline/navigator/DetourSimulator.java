package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;

/** Drives a tactic along a frame, among movers that keep their velocity, and prices the outcome. */
final class DetourSimulator {
    /** Seconds that are simulated. */
    static final double HORIZON = 4;

    private static final int STEPS = (int) Math.round(HORIZON / Detour.STEP);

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

    /** An offset that is left at the end is made up for over this distance, m. */
    private static final double REJOIN = 5;

    /** Delay in the first so many steps counts this much more, or the robot would put off going for ever. */
    private static final int EARLY_STEPS = 5;

    private static final double EARLY_WEIGHT = 0.4;

    /** Each radian of turning counts as this much delay, s, or the robot would weave where it should slow down. */
    private static final double TURN_DELAY = 0.2;

    private final Robot robot;

    private final ReliableLimits limits;
    private final BodyDistance body;
    private final double curvatureRate;

    DetourSimulator(Context context) {
        robot = context.robot();
        limits = ReliableLimits.of(context);
        body = new BodyDistance(robot.footprint());
        curvatureRate = ModelResponse.curvatureRate(context);
    }

    MoverForecast forecast(RobotState start, Surroundings world) {
        return new MoverForecast(robot, limits, body, start, world, STEPS);
    }

    /** One tactic, simulated a step at a time, so that it can be left once another is sure to be cheaper. */
    final class Trial {
        private final Detour.Tactic tactic;
        private final double topSpeed;
        private final FrenetFrame frame;
        private final MoverForecast movers;
        private final List<RobotState> states = new ArrayList<>(STEPS + 1);
        private final double[] nearest;
        private final double toGo;
        private RobotState state;
        private double cos;
        private double sin;
        private int step;
        private int station;
        private double left;
        private double earlyDelay;
        private double turned;
        private double risk;

        Trial(Detour.Tactic tactic, double topSpeed, RobotState start, FrenetFrame frame, MoverForecast movers) {
            this.tactic = tactic;
            this.topSpeed = topSpeed;
            this.frame = frame;
            this.movers = movers;
            nearest = new double[movers.movers()];
            state = start;
            cos = Math.cos(start.heading());
            sin = Math.sin(start.heading());
            states.add(start);
            station = frame.abreast(0, start.x(), start.y());
            left = frame.remaining(station, start.x(), start.y());
            toGo = left;
        }

        Detour.Tactic tactic() {
            return tactic;
        }

        boolean isOver() {
            return step == STEPS || (step > 0 && left <= 0 && state.speed() <= 0);
        }

        void advance() {
            boolean isEarly = step * Detour.STEP < tactic.seconds() - 1e-9;
            Command wanted = steer(
                    state,
                    frame,
                    station,
                    isEarly ? tactic.offset() : tactic.laterOffset(),
                    isEarly ? tactic.speedShare() : tactic.laterShare(),
                    left);
            RobotState from = state;
            double yawRate = wanted.yawRate();
            double fromCos = cos;
            double fromSin = sin;
            move(from, fromCos, fromSin, Math.min(topSpeed, wanted.speed()), yawRate);
            if (state.speed() > 0 && wanted.speed() > 0 && movers.isGuarded(state, cos, sin, step)) {
                move(from, fromCos, fromSin, 0, yawRate);
            }
            risk += movers.addedRisk(from, state, cos, sin, step, nearest);
            states.add(state);
            turned += Math.abs(state.yawRate()) * Detour.STEP;
            station = frame.abreast(station, state.x(), state.y());
            left = frame.remaining(station, state.x(), state.y());
            step++;
            earlyDelay = step <= EARLY_STEPS ? step * Detour.STEP - (toGo - left) / robot.maxSpeed() : earlyDelay;
        }

        private void move(RobotState from, double fromCos, double fromSin, double wantedSpeed, double wantedYawRate) {
            double speed = ReliableLimits.towards(from.speed(), wantedSpeed, EFFORT * limits.accel() * Detour.STEP);
            double mean = (from.speed() + speed) / 2;
            double yawRate = ReliableLimits.towards(
                    0,
                    ReliableLimits.towards(from.yawRate(), wantedYawRate, EFFORT * yawAccelAt(mean) * Detour.STEP),
                    EFFORT * robot.maxYawRateAt(mean));
            // Half the step's turn, as a rotation by the tangent of its own half.
            double quarter = yawRate * Detour.STEP / 4;
            double tan = quarter * (1 + quarter * quarter / 3);
            double scale = 2 / (1 + tan * tan);
            double turnCos = scale - 1;
            double turnSin = scale * tan;
            double middleCos = fromCos * turnCos - fromSin * turnSin;
            double middleSin = fromSin * turnCos + fromCos * turnSin;
            cos = middleCos * turnCos - middleSin * turnSin;
            sin = middleSin * turnCos + middleCos * turnSin;
            state = new RobotState(
                    from.x() + mean * Detour.STEP * middleCos,
                    from.y() + mean * Detour.STEP * middleSin,
                    from.heading() + yawRate * Detour.STEP,
                    speed,
                    yawRate);
        }

        /** The expected contacts with movers so far, discounted by how far off they are. */
        double risk() {
            return risk;
        }

        /** Seconds lost so far against driving the frame at top speed. Later steps cannot win them back. */
        double delay() {
            double extra = 0;
            if (isOver()) {
                double ahead = Math.max(0, Math.min(left, REJOIN));
                extra = Math.hypot(ahead, frame.station(station).lateral(state.x(), state.y())) - ahead;
            }
            return TURN_DELAY * turned
                    + EARLY_WEIGHT * earlyDelay
                    + step * Detour.STEP
                    - (toGo - Math.max(0, left) - extra) / robot.maxSpeed();
        }

        Detour finish() {
            while (!isOver()) {
                advance();
            }
            return new Detour(tactic, states);
        }
    }

    private double yawAccelAt(double speed) {
        return Double.isInfinite(curvatureRate)
                ? limits.yawAccel()
                : Math.min(limits.yawAccel(), speed * curvatureRate);
    }

    /** The law of the path tracker, towards a line beside the path. */
    private Command steer(
            RobotState state, FrenetFrame frame, int index, double offset, double speedShare, double left) {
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
}
