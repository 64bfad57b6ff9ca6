package dev.sightline.planner;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;

/**
 * A car with its origin on the rear axle. Its fifth state is the steering angle d, and its inputs are the acceleration and
 * the steering rate: {@code theta' = v tan(d) / wheelbase}. The steering stops at {@code maxAngle}.
 */
public record Bicycle(double wheelbase, double maxAngle, double maxAccel, double maxSteeringRate) implements Dynamics {
    private static final int STEERING = ROBOT_STATES;

    /** The settings of {@code bicycle}. */
    public record Settings(
            @Setting(
                    about = "From the rear axle, where the robot's origin is, to the front one.",
                    unit = "m",
                    min = 0.01,
                    max = 20)
            double wheelbase,

            @Setting(about = "The limit on changing the steering angle.", unit = "rad/s", min = 0.05, max = 100)
            double maxSteeringRate) {}

    static Bicycle of(Settings settings, Context context) {
        Robot robot = context.robot();
        if (robot.canPivot()) {
            throw new SetupException(
                    "a car cannot turn on the spot; set robot.min_turn_radius to wheelbase / tan(the largest steering angle)");
        }
        return new Bicycle(
                settings.wheelbase(),
                Math.atan(settings.wheelbase() / robot.minTurnRadius()),
                robot.maxAccel(),
                settings.maxSteeringRate());
    }

    @Override
    public int stateSize() {
        return ROBOT_STATES + 1;
    }

    @Override
    public double inputLimit(int input) {
        return input == 0 ? maxAccel : maxSteeringRate;
    }

    @Override
    public void derivative(double[] state, double accel, double steeringRate, double[] rate) {
        rate[0] = state[3] * Math.cos(state[2]);
        rate[1] = state[3] * Math.sin(state[2]);
        rate[2] = state[3] * Math.tan(withinLock(state[STEERING])) / wheelbase;
        rate[3] = accel;
        rate[STEERING] = steeringRate;
    }

    @Override
    public void step(double[] state, double accel, double steeringRate, double seconds) {
        Dynamics.super.step(state, accel, steeringRate, seconds);
        state[STEERING] = withinLock(state[STEERING]);
    }

    private double withinLock(double angle) {
        return Math.max(-maxAngle, Math.min(maxAngle, angle));
    }
}
