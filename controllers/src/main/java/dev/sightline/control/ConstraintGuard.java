package dev.sightline.control;

import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import java.util.Arrays;
import java.util.List;

/**
 * Holds Gatekeeper's candidates to {@code h >= 0} for each of its constraints. A robot that starts outside a set may
 * stay as far out as the best that it has done. One that errors push farther out may only climb back, so they cannot
 * add up.
 */
final class ConstraintGuard {
    private static final double SLACK = 1e-9;

    /** What {@code h} must gain for each metre of such a climb, beyond what the heading error could feign. */
    private static final double CLIMB = 0.05;

    private final List<BarrierConstraint> constraints;
    private final double[] floors;
    private final double climb;

    ConstraintGuard(List<BarrierConstraint> constraints, Noise noise) {
        this.constraints = List.copyOf(constraints);
        floors = new double[constraints.size()];
        Arrays.fill(floors, Double.NEGATIVE_INFINITY);
        climb = CLIMB + noise.heading();
    }

    /** Notes where the robot is at the start of a cycle. */
    void raiseFloors(RobotState state, Surroundings world) {
        for (int i = 0; i < floors.length; i++) {
            floors[i] = Math.max(floors[i], Math.min(0, valueOf(i, state, 0, world)));
        }
    }

    /** Whether a motion that begins now at one state may pass through another, so many seconds later. */
    boolean allows(RobotState from, RobotState to, double seconds, Surroundings world) {
        for (int i = 0; i < floors.length; i++) {
            double value = valueOf(i, to, seconds, world) + SLACK;
            if (value < floors[i]
                    && value < valueOf(i, from, 0, world) + climb * from.pose().distanceTo(to.x(), to.y())) {
                return false;
            }
        }
        return true;
    }

    private double valueOf(int constraint, RobotState state, double seconds, Surroundings world) {
        double value = constraints
                .get(constraint)
                .valueAt(world.time() + seconds, state.x(), state.y(), state.heading(), state.speed(), world);
        if (Double.isNaN(value)) {
            throw new IllegalStateException(
                    constraints.get(constraint).getClass().getName() + " gave NaN at " + state);
        }
        return value;
    }
}
