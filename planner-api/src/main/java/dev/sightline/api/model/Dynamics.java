package dev.sightline.api.model;

/**
 * A control-affine model, {@code dx/dt = f(x) + g(x) u}, of a base that moves along its heading.
 *
 * <p>A planning model has the state (x, y, heading) and the inputs (speed, yaw rate). A robot's model has the state
 * (x, y, heading, speed) and the inputs (acceleration, yaw rate). Implementations are immutable.
 */
public interface Dynamics {
    /** The length of a planning model's state. */
    int PLANNING_STATES = 3;

    /** The length of a robot model's state. */
    int ROBOT_STATES = 4;

    /** {@link #PLANNING_STATES} or {@link #ROBOT_STATES}. */
    int stateSize();

    /** The bound on the magnitude of input 0 or 1. */
    double inputLimit(int input);

    /** Writes {@code f(x) + g(x) u} into {@code rate}. */
    void derivative(double[] state, double input0, double input1, double[] rate);

    /** Advances {@code state} in place under constant inputs; by default with one Runge-Kutta step. */
    default void step(double[] state, double input0, double input1, double seconds) {
        double[] start = state.clone();
        double[] probe = state.clone();
        double[] rate = new double[state.length];
        for (int stage = 0; stage < 4; stage++) {
            derivative(probe, input0, input1, rate);
            double weight = stage == 0 || stage == 3 ? seconds / 6 : seconds / 3;
            double lead = stage < 2 ? seconds / 2 : seconds;
            for (int i = 0; i < state.length; i++) {
                state[i] += weight * rate[i];
                probe[i] = start[i] + lead * rate[i];
            }
        }
    }

    /** Where a robot's model is after it has carried out a command that is within its limits. */
    default RobotState after(RobotState from, Command command, double seconds) {
        double[] state = {from.x(), from.y(), from.heading(), from.speed()};
        step(state, (command.speed() - from.speed()) / seconds, command.yawRate(), seconds);
        // Rounding must not leave a stopped robot creeping.
        return new RobotState(state[0], state[1], Angles.wrap(state[2]), Math.abs(state[3]) < 1e-9 ? 0 : state[3]);
    }
}
