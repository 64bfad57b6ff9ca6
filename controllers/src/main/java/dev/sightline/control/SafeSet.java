package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where Gatekeeper lets the robot be: with its body, grown by the margin, inside seen space and off every obstacle, and
 * with each constraint met. Errors can leave a robot a little outside; it may then move, but no farther out.
 */
final class SafeSet {
    private static final double SLACK = 1e-9;

    private final double radius;
    private final double margin;
    private final double period;
    private final List<BarrierConstraint> constraints;
    private final double[] leastValues;
    private double depthNow;
    private double distanceNow;

    SafeSet(Context context, List<BarrierConstraint> constraints) {
        radius = context.robot().radius();
        margin = context.noise().margin(context.robot());
        period = context.period();
        this.constraints = List.copyOf(constraints);
        leastValues = new double[constraints.size()];
    }

    /** Notes where the robot stands at the start of a cycle. */
    void startFrom(RobotState state, Surroundings world) {
        double limit = 1.5 * (radius + margin);
        depthNow = Math.max(radius + margin / 2, world.seen().depth(state.x(), state.y(), limit));
        distanceNow = world.obstacles().distance(state.x(), state.y(), limit);
        for (int i = 0; i < leastValues.length; i++) {
            leastValues[i] = Math.min(0, valueOf(i, state, world));
        }
    }

    /** Why the step between two states is not safe; null if it is. */
    @Nullable
    String objection(RobotState from, RobotState to, Surroundings world) {
        if (from.x() != to.x() || from.y() != to.y()) {
            // Discs this much larger, a step apart, cover all that the body sweeps between them.
            double step = period * Math.max(Math.abs(from.speed()), Math.abs(to.speed()));
            double grown = Math.sqrt((radius + margin) * (radius + margin) + step * step / 4);
            if (!(world.obstacles().distance(to.x(), to.y(), grown) >= Math.min(grown, distanceNow) - SLACK)) {
                return "an obstacle is in the way";
            }
            if (!(world.seen().depth(to.x(), to.y(), grown) >= Math.min(grown, depthNow) - SLACK)) {
                return "the way ahead has not been seen";
            }
        }
        for (int i = 0; i < leastValues.length; i++) {
            if (!(valueOf(i, to, world) >= leastValues[i] - SLACK)) {
                return "going on would break a constraint";
            }
        }
        return null;
    }

    /** Whether the bare body would touch an obstacle at a state. */
    boolean touches(RobotState state, Surroundings world) {
        return world.obstacles().distance(state.x(), state.y(), radius) < Math.min(radius, distanceNow) - SLACK;
    }

    private double valueOf(int constraint, RobotState state, Surroundings world) {
        double value = constraints.get(constraint).value(state.x(), state.y(), state.heading(), state.speed(), world);
        if (Double.isNaN(value)) {
            throw new IllegalStateException(
                    constraints.get(constraint).getClass().getName() + " gave NaN at " + state);
        }
        return value;
    }
}
