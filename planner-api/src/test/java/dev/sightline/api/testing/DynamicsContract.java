package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;
import java.util.Arrays;
import java.util.Random;

final class DynamicsContract {
    private static final int SAMPLES = 200;
    private static final double DELTA = 1e-6;
    private static final double TOLERANCE = 1e-4;

    /** Further states are tried this near to zero, where they begin. */
    private static final double FURTHER = 0.1;

    private DynamicsContract() {}

    static void check(Dynamics model) {
        int size = model.stateSize();
        require(size >= Dynamics.PLANNING_STATES, "the state has at least 3 entries", size);
        double first = model.inputLimit(0);
        double second = model.inputLimit(1);
        require(
                finite(first, second) && first > 0 && second > 0,
                "input limits are finite and above zero",
                first,
                second);
        Random random = TestWorld.random();
        for (int i = 0; i < SAMPLES; i++) {
            RobotState at = TestWorld.anyState(random);
            double[] state = Arrays.copyOf(new double[] {at.x(), at.y(), at.heading(), at.speed()}, size);
            for (int further = Dynamics.ROBOT_STATES; further < size; further++) {
                state[further] = random.nextDouble(-FURTHER, FURTHER);
            }
            checkAt(model, state, random.nextDouble(-first, first), random.nextDouble(-second, second));
        }
    }

    private static void checkAt(Dynamics model, double[] state, double u0, double u1) {
        double[] rate = rate(model, state, u0, u1);
        require(finite(rate), "the derivative is finite, with every entry written", state, u0, u1);
        require(Arrays.equals(rate, rate(model, state, u0, u1)), "the derivative is repeatable", state, u0, u1);
        require(
                Math.abs(rate[1] * Math.cos(state[2]) - rate[0] * Math.sin(state[2])) < TOLERANCE,
                "the base moves along its heading",
                state,
                u0,
                u1);
        double[] drift = rate(model, state, 0, 0);
        double[] on0 = rate(model, state, 1, 0);
        double[] on1 = rate(model, state, 0, 1);
        double[] stepped = state.clone();
        model.step(stepped, u0, u1, DELTA);
        for (int i = 0; i < state.length; i++) {
            double affine = drift[i] + u0 * (on0[i] - drift[i]) + u1 * (on1[i] - drift[i]);
            require(Math.abs(affine - rate[i]) < TOLERANCE, "the derivative is affine in the inputs", state, u0, u1);
            require(
                    Math.abs((stepped[i] - state[i]) / DELTA - rate[i]) < TOLERANCE,
                    "the derivative agrees with finite differences of step",
                    state,
                    u0,
                    u1);
        }
    }

    private static double[] rate(Dynamics model, double[] state, double u0, double u1) {
        double[] given = state.clone();
        double[] rate = new double[state.length];
        Arrays.fill(rate, Double.NaN);
        model.derivative(given, u0, u1, rate);
        require(Arrays.equals(given, state), "the derivative leaves the state alone", state, u0, u1);
        return rate;
    }
}
