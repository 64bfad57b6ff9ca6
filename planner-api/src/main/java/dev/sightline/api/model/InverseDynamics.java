package dev.sightline.api.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Finds the constant inputs with which a robot's model carries out a command, from its equations alone. */
final class InverseDynamics {
    /** Speeds and yaw rates this near are the same. */
    private static final double TOLERANCE = 1e-10;

    private static final int MOST_ITERATIONS = 40;

    private final Dynamics model;
    private final double seconds;
    private final double[] start;
    private final double[] end;
    private final double[] rate;

    private InverseDynamics(Dynamics model, RobotState from, double seconds) {
        this.model = model;
        this.seconds = seconds;
        start = Arrays.copyOf(new double[] {from.x(), from.y(), from.heading(), from.speed()}, model.stateSize());
        for (int i = 0; i < from.furtherStates().size(); i++) {
            start[Dynamics.ROBOT_STATES + i] = from.furtherStates().get(i);
        }
        end = new double[start.length];
        rate = new double[start.length];
    }

    static RobotState follow(Dynamics model, RobotState from, Command command, double seconds) {
        return new InverseDynamics(model, from, seconds).follow(command);
    }

    private RobotState follow(Command command) {
        double accel = solve(
                input -> {
                    step(input, 0);
                    return end[3] - command.speed();
                },
                (command.speed() - start[3]) / seconds,
                model.inputLimit(0));
        double steering = solve(
                input -> {
                    step(accel, input);
                    return rate[2] - command.yawRate();
                },
                command.yawRate(),
                model.inputLimit(1));
        step(accel, steering);
        if (!Double.isFinite(Arrays.stream(end).sum() + rate[2])) {
            throw new IllegalStateException(
                    "the robot's model gave " + Arrays.toString(end) + " from " + Arrays.toString(start));
        }
        return new RobotState(
                end[0],
                end[1],
                Angles.wrap(end[2]),
                settled(end[3]),
                settled(rate[2]),
                Arrays.stream(end, Dynamics.ROBOT_STATES, end.length).boxed().toList());
    }

    /** Rounding must not leave a stopped robot creeping. */
    static double settled(double velocity) {
        return Math.abs(velocity) < 10 * TOLERANCE ? 0 : velocity;
    }

    private void step(double accel, double steering) {
        System.arraycopy(start, 0, end, 0, start.length);
        model.step(end, accel, steering, seconds);
        model.derivative(end, accel, steering, rate);
    }

    /** The input within a limit whose error is least, by the Illinois method. One that has no effect is left at zero. */
    private static double solve(DoubleUnaryOperator error, double guess, double limit) {
        if (Math.abs(guess) <= limit && Math.abs(error.applyAsDouble(guess)) < TOLERANCE) {
            return guess;
        }
        double kept = -limit;
        double keptError = error.applyAsDouble(kept);
        double newest = limit;
        double newestError = error.applyAsDouble(newest);
        if (keptError * newestError >= 0) {
            return Math.abs(keptError - newestError) < TOLERANCE
                    ? 0
                    : Math.abs(keptError) < Math.abs(newestError) ? kept : newest;
        }
        for (int i = 0; i < MOST_ITERATIONS && Math.abs(newestError) >= TOLERANCE; i++) {
            double next = newest - newestError * (newest - kept) / (newestError - keptError);
            double nextError = error.applyAsDouble(next);
            boolean crossed = nextError * newestError < 0;
            kept = crossed ? newest : kept;
            keptError = crossed ? newestError : keptError / 2;
            newest = next;
            newestError = nextError;
        }
        return newest;
    }
}
