package dev.sightline.api.plan;

import dev.sightline.api.internal.BrakingCurve;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The steering and QP forms of a constraint that gives only its barrier. */
final class DerivedForms {
    /** Plans keep this much of {@code h} in hand, so that tracking error does not put the robot outside the set. */
    private static final double RESERVE = 0.03;

    private static final int BISECTIONS = 10;
    private static final double DELTA = 1e-4;

    /** The rate of the linear class-K functions, 1/s. */
    private static final double GAIN = 4;

    /** Where a state holds the seconds from now, after the robot's own four. */
    private static final int CLOCK = 4;

    private DerivedForms() {}

    static int firstRefused(BarrierConstraint barrier, Branch branch, int from, Surroundings world) {
        for (int i = from; i < branch.size(); i++) {
            // The speed is also tried at both neighbours' places, since it changes gradually between poses.
            double speed = Math.max(branch.speed(i - 1), branch.speed(i));
            if (at(barrier, branch, i, speed, world) >= RESERVE
                    && at(barrier, branch, i - 1, speed, world) >= RESERVE) {
                continue;
            }
            double before = at(barrier, branch, i - 1, 0, world);
            double needed = Math.min(RESERVE, before);
            if (!(at(barrier, branch, i, 0, world) >= needed)) {
                return i;
            }
            double allowed = Math.min(
                    fastest(barrier, branch, i, speed, needed, world),
                    fastest(barrier, branch, i - 1, speed, needed, world));
            if (!branch.limitSpeed(i, allowed) || !branch.limitSpeed(i - 1, allowed)) {
                return i;
            }
        }
        return branch.size();
    }

    private static double fastest(
            BarrierConstraint barrier, Branch branch, int pose, double top, double needed, Surroundings world) {
        if (at(barrier, branch, pose, top, world) >= needed) {
            return top;
        }
        double allowed = 0;
        double step = top / 2;
        for (int i = 0; i < BISECTIONS; i++, step /= 2) {
            if (at(barrier, branch, pose, allowed + step, world) >= needed) {
                allowed += step;
            }
        }
        return allowed;
    }

    /** In reverse the speed is tried with both signs, since a speed limit may have been written for forward motion. */
    private static double at(BarrierConstraint barrier, Branch branch, int pose, double speed, Surroundings world) {
        double time = world.time() + branch.time(pose);
        double ahead = barrier.valueAt(time, branch.x(pose), branch.y(pose), branch.heading(pose), speed, world);
        return branch.reverses(pose)
                ? Math.min(
                        ahead,
                        barrier.valueAt(time, branch.x(pose), branch.y(pose), branch.heading(pose), -speed, world))
                : ahead;
    }

    /**
     * Where an input acts on {@code h} directly the row is {@code h' + k h >= 0}. Otherwise it is the same row for
     * {@code psi = h' + alpha(h)}, with the speed from which the robot can still brake as {@code alpha}.
     */
    static void addRows(BarrierConstraint barrier, RobotState at, Dynamics model, Surroundings world, Rows rows) {
        double[] state = {at.x(), at.y(), at.heading(), at.speed(), 0};
        ToDoubleFunction<double[]> h = s -> barrier.valueAt(world.time() + s[CLOCK], s[0], s[1], s[2], s[3], world);
        double drift = rate(h, state, model, 0, 0);
        boolean direct =
                Math.abs(rate(h, state, model, 1, 0) - drift) + Math.abs(rate(h, state, model, 0, 1) - drift) > DELTA;
        var braking = new BrakingCurve(model.inputLimit(0));
        ToDoubleFunction<double[]> psi =
                direct ? h : s -> rate(h, s, model, 0, 0) + braking.speedAt(h.applyAsDouble(s));
        double unforced = rate(psi, state, model, 0, 0);
        rows.add(
                rate(psi, state, model, 1, 0) - unforced,
                rate(psi, state, model, 0, 1) - unforced,
                unforced + GAIN * psi.applyAsDouble(state));
    }

    /** The time derivative of a function of the state under given inputs, by central differences. */
    private static double rate(
            ToDoubleFunction<double[]> function, double[] state, Dynamics model, double accel, double yawRate) {
        double[] robot = new double[CLOCK];
        model.derivative(Arrays.copyOf(state, CLOCK), accel, yawRate, robot);
        double[] flow = Arrays.copyOf(robot, state.length);
        flow[CLOCK] = 1;
        double[] ahead = state.clone();
        double[] behind = state.clone();
        for (int i = 0; i < state.length; i++) {
            ahead[i] += DELTA * flow[i];
            behind[i] -= DELTA * flow[i];
        }
        return (function.applyAsDouble(ahead) - function.applyAsDouble(behind)) / (2 * DELTA);
    }
}
