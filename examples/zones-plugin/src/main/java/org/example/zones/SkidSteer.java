package org.example.zones;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.model.Dynamics;

/**
 * A heavy skid-steer base. Its yaw rate is a fifth state, which the tracks' torque drives and their scrub damps:
 * {@code omega' = u - scrub omega}.
 */
public record SkidSteer(Settings settings, double maxAccel) implements Dynamics {
    public record Settings(
            @Setting(about = "The most torque, over the inertia.", byDefault = "3", unit = "rad/s^2", positive = true)
            double torque,

            @Setting(about = "How fast the tracks' scrub ends a turn.", byDefault = "3", unit = "1/s", min = 0)
            double scrub) {}

    SkidSteer(Settings settings, Context context) {
        this(settings, context.robot().maxAccel());
    }

    @Override
    public int stateSize() {
        return ROBOT_STATES + 1;
    }

    @Override
    public double inputLimit(int input) {
        return input == 0 ? maxAccel : settings.torque();
    }

    @Override
    public void derivative(double[] state, double accel, double torque, double[] rate) {
        rate[0] = state[3] * Math.cos(state[2]);
        rate[1] = state[3] * Math.sin(state[2]);
        rate[2] = state[4];
        rate[3] = accel;
        rate[4] = torque - settings.scrub() * state[4];
    }
}
