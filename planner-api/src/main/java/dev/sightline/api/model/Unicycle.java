package dev.sightline.api.model;

/** The planning model: {@code x' = v cos(theta), y' = v sin(theta), theta' = omega}, with inputs (v, omega). */
public record Unicycle(double maxSpeed, double maxYawRate) implements Dynamics {
    @Override
    public int stateSize() {
        return PLANNING_STATES;
    }

    @Override
    public double inputLimit(int input) {
        return input == 0 ? maxSpeed : maxYawRate;
    }

    @Override
    public void derivative(double[] state, double speed, double yawRate, double[] rate) {
        rate[0] = speed * Math.cos(state[2]);
        rate[1] = speed * Math.sin(state[2]);
        rate[2] = yawRate;
    }
}
