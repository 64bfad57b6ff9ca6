package dev.sightline.api.model;

/** The robot's model: a unicycle whose speed is a state, {@code v' = a}, with inputs (a, omega). */
public record DynamicUnicycle(double maxAccel, double maxYawRate) implements Dynamics {
    /** The model with a robot's limits. */
    public DynamicUnicycle(Robot robot) {
        this(robot.maxAccel(), robot.maxYawRate());
    }

    @Override
    public int stateSize() {
        return ROBOT_STATES;
    }

    @Override
    public double inputLimit(int input) {
        return input == 0 ? maxAccel : maxYawRate;
    }

    @Override
    public void derivative(double[] state, double accel, double yawRate, double[] rate) {
        rate[0] = state[3] * Math.cos(state[2]);
        rate[1] = state[3] * Math.sin(state[2]);
        rate[2] = yawRate;
        rate[3] = accel;
    }

    /** Integrates about the step's middle, to fourth order, with one sine and one cosine. */
    @Override
    public void step(double[] state, double accel, double yawRate, double seconds) {
        double turn = yawRate * seconds;
        double along = (state[3] + accel * seconds / 2) * seconds * (1 - turn * turn / 24);
        double across = accel * seconds * seconds * turn / 12;
        double cos = Math.cos(state[2] + turn / 2);
        double sin = Math.sin(state[2] + turn / 2);
        state[0] += along * cos - across * sin;
        state[1] += along * sin + across * cos;
        state[2] += turn;
        state[3] += accel * seconds;
    }

    /** Its inputs follow from the command directly. The robot's limits are the caller's to keep. */
    @Override
    public RobotState after(RobotState from, Command command, double seconds) {
        double[] state = {from.x(), from.y(), from.heading(), from.speed()};
        step(state, (command.speed() - from.speed()) / seconds, command.yawRate(), seconds);
        return new RobotState(
                state[0], state[1], Angles.wrap(state[2]), InverseDynamics.settled(state[3]), command.yawRate());
    }
}
