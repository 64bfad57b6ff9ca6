package dev.sightline.api.model;

/**
 * A control-affine model, {@code dx/dt = f(x) + g(x) u}, of a base that moves along its heading.
 *
 * <p>A planning model has the state (x, y, heading) and the inputs (speed, yaw rate). A robot's model has the state
 * (x, y, heading, speed) and the inputs (acceleration, steering). The steering is the yaw rate, or whatever else turns the
 * robot. It may act through further states, which begin at zero. Implementations are immutable.
 */
public interface Dynamics {
    /** The length of a planning model's state. */
    int PLANNING_STATES = 3;

    /** The length of a robot model's state, without further states. */
    int ROBOT_STATES = 4;

    /** {@link #PLANNING_STATES}, or at least {@link #ROBOT_STATES}. */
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

    /**
     * Where a robot's model is after it has done its best to carry out a command. Its inputs stay within their limits,
     * and are those that bring its speed and yaw rate nearest to the command's by the end.
     */
    default RobotState after(RobotState from, Command command, double seconds) {
        return InverseDynamics.follow(this, from, command, seconds);
    }
}
