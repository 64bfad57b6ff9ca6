package dev.sightline.api.internal.dynamics;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** What a model can do, found by trying it, so that every part can keep to a model that it has never heard of. */
public final class ModelResponse {
    /** A robot's model is taken to have settled into its tightest turn after so many steps of so many seconds. */
    private static final int SETTLING_STEPS = 200;

    private static final double STEP = 0.05;

    /** The speed at which the curvature of a standing robot's steering is read, m/s. */
    private static final double ROLLING = 0.01;

    private static final double TOLERANCE = 1e-4;

    private ModelResponse() {}

    /** Whether a robot's model has no further states, and its second input is the yaw rate itself. */
    public static boolean takesYawRate(Dynamics model) {
        double input = model.inputLimit(1) / 2;
        return model.stateSize() == Dynamics.ROBOT_STATES
                && DoubleStream.of(0, 0.3, 1.7).allMatch(speed -> rate(model, Pose.ORIGIN, speed, input)[2] == input);
    }

    /** The robot's model with the inputs (acceleration, yaw rate): itself if it has those, and otherwise a unicycle. */
    public static Dynamics byYawRate(Context context) {
        Dynamics model = context.dynamics();
        return takesYawRate(model)
                ? model
                : new DynamicUnicycle(model.inputLimit(0), context.robot().maxYawRate());
    }

    /** Where a robot's model is after a command, with its yaw rate: by its equations, whatever its own {@code after} says. */
    public static RobotState follow(Dynamics model, RobotState from, Command command, double seconds) {
        return new Equations(model).after(from, command, seconds);
    }

    private record Equations(Dynamics model) implements Dynamics {
        @Override
        public int stateSize() {
            return model.stateSize();
        }

        @Override
        public double inputLimit(int input) {
            return model.inputLimit(input);
        }

        @Override
        public void derivative(double[] state, double accel, double steering, double[] rate) {
            model.derivative(state, accel, steering, rate);
        }

        @Override
        public void step(double[] state, double accel, double steering, double seconds) {
            model.step(state, accel, steering, seconds);
        }
    }

    /** The fastest that a model of either kind turns at a steady speed, to its weaker side, rad/s. */
    public static double steadyYawRate(Dynamics model, double speed) {
        return Math.min(steadyYawRate(model, speed, 1), steadyYawRate(model, speed, -1));
    }

    private static double steadyYawRate(Dynamics model, double speed, double side) {
        double input = side * model.inputLimit(1);
        if (model.stateSize() <= Dynamics.ROBOT_STATES) {
            return Math.abs(rate(model, Pose.ORIGIN, speed, input)[2]);
        }
        double[] state = stateOf(model, Pose.ORIGIN, speed);
        double[] rate = new double[state.length];
        double fastest = 0;
        for (int step = 0; step < SETTLING_STEPS; step++) {
            model.step(state, 0, input, STEP);
            state[3] = speed;
            model.derivative(state, 0, input, rate);
            fastest = Math.max(fastest, Math.abs(rate[2]));
        }
        return fastest;
    }

    /** How fast a steered model changes its curvature, 1/m each second; infinite if it does so at once, or can pivot. */
    public static double curvatureRate(Context context) {
        double speed = context.robot().maxSpeed();
        return Double.isFinite(yawAccel(context))
                ? Double.POSITIVE_INFINITY
                : yawAccel(context.dynamics(), speed) / speed;
    }

    /** How fast a model that can pivot changes its yaw rate, rad/s^2; infinite if it does so at once, or is steered. */
    public static double yawAccel(Context context) {
        double atRest = yawAccel(context.dynamics(), 0);
        return atRest > 0 ? atRest : Double.POSITIVE_INFINITY;
    }

    /** Out of a straight line. */
    private static double yawAccel(Dynamics model, double speed) {
        if (model.stateSize() <= Dynamics.ROBOT_STATES
                || rate(model, Pose.ORIGIN, speed, model.inputLimit(1))[2] != 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] state = stateOf(model, Pose.ORIGIN, speed);
        double[] rate = new double[state.length];
        model.step(state, 0, model.inputLimit(1), STEP);
        model.derivative(state, 0, model.inputLimit(1), rate);
        return Math.abs(rate[2]) / STEP;
    }

    /** The heading's change for each metre forwards that a robot's further states are set for. */
    public static double curvature(Dynamics model, RobotState at) {
        double speed = Math.max(ROLLING, Math.abs(at.speed()));
        double[] state = stateOf(model, at.pose(), speed);
        for (int i = 0; i < at.furtherStates().size(); i++) {
            state[Dynamics.ROBOT_STATES + i] = at.furtherStates().get(i);
        }
        double[] rate = new double[state.length];
        model.derivative(state, 0, 0, rate);
        return rate[2] / speed;
    }

    /** Refuses a model that gives no numbers or does not move along its heading, or a robot that asks more than it can do. */
    public static void check(Dynamics model, Context context) {
        Robot robot = context.robot();
        Pose start = context.mission().start();
        double speed = robot.maxSpeed() / 2;
        double[] rate = rate(model, start, speed, model.inputLimit(1) / 2);
        if (!Double.isFinite(Arrays.stream(rate).sum()) || !(model.inputLimit(0) > 0 && model.inputLimit(1) > 0)) {
            throw new SetupException(
                    "expected finite rates and input limits above zero, but at the start its rates are "
                            + Arrays.toString(rate));
        }

        double ahead = rate[0] * Math.cos(start.heading()) + rate[1] * Math.sin(start.heading());
        double aside = rate[1] * Math.cos(start.heading()) - rate[0] * Math.sin(start.heading());
        boolean isRobot = model.stateSize() >= Dynamics.ROBOT_STATES;
        if (Math.abs(aside) > TOLERANCE || (isRobot && Math.abs(ahead - speed) > TOLERANCE)) {
            throw new SetupException(
                    "the base must move along its heading at its speed, and this model does not; for a car, put the origin on the rear axle");
        }
        if (isRobot && !speedsUpAtOnce(model, start, speed)) {
            throw new SetupException(
                    "the first input must change the speed itself, as an acceleration does; declare a drive that responds slowly in noise.lag");
        }
        double tightest = turnRadius(model, robot);
        if (Double.isInfinite(tightest)) {
            throw new SetupException("the model cannot turn");
        }
        if (isRobot && tightest > robot.minTurnRadius() + TOLERANCE) {
            throw new SetupException(String.format(
                    Locale.ROOT,
                    "the model's tightest turn has a radius of %.3f m; set robot.min_turn_radius to at least that",
                    Math.ceil(1000 * tightest) / 1000));
        }
    }

    private static boolean speedsUpAtOnce(Dynamics model, Pose pose, double speed) {
        double[] pushed = new double[model.stateSize()];
        model.derivative(stateOf(model, pose, speed), model.inputLimit(0), 0, pushed);
        return pushed[3] > rate(model, pose, speed, 0)[3];
    }

    /** How fast a planning model moves under the most of its first input, m/s. */
    public static double topSpeed(Dynamics model) {
        double[] rate = rate(model, Pose.ORIGIN, model.inputLimit(0), 0);
        return Math.min(model.inputLimit(0), rate[0]);
    }

    /** The radius of a model's tightest turn, m; zero if it turns on the spot. */
    public static double turnRadius(Dynamics model, Robot robot) {
        double speed = robot.maxSpeed() / 10;
        return steadyYawRate(model, 0) > 0 ? 0 : speed / steadyYawRate(model, speed);
    }

    private static double[] rate(Dynamics model, Pose pose, double speed, double steering) {
        double[] rate = new double[model.stateSize()];
        model.derivative(
                stateOf(model, pose, speed), rate.length == Dynamics.PLANNING_STATES ? speed : 0, steering, rate);
        return rate;
    }

    private static double[] stateOf(Dynamics model, Pose pose, double speed) {
        return Arrays.copyOf(new double[] {pose.x(), pose.y(), pose.heading(), speed}, model.stateSize());
    }
}
