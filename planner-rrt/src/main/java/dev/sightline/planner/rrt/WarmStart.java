package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Trajectory;
import dev.sightline.planner.motion.PlanningLimits;
import dev.sightline.planner.motion.TimeParameterizer;
import java.util.ArrayList;
import java.util.List;

/** Cuts the plan that the robot is following into primitives, so that a new search starts from it. */
final class WarmStart {
    /** Metres to a primitive. */
    private static final double PRIMITIVE_LENGTH = 1;

    /** A primitive that must be steered anew may be this many times as long as it was. */
    private static final double MAX_DETOUR = 2;

    /** A robot that can brake to rest within so many steps is just short of a stop. */
    private static final int STUB_STEPS = 2;

    /** Keeps a divisor above zero. */
    private static final double TINY = 1e-9;

    private WarmStart() {}

    static List<MotionPrimitive> primitives(
            Trajectory plan, int firstRow, PrimitiveSelector selector, PlanningLimits limits) {
        List<MotionPrimitive> primitives = new ArrayList<>();
        for (int from = firstRow; from < plan.size() - 1; ) {
            int rolling = from;
            while (plan.pivotsAt(rolling)) {
                rolling++;
            }
            int to = rolling;
            double direction = rolling + 1 < plan.size() && plan.speed(rolling) + plan.speed(rolling + 1) < 0 ? -1 : 1;
            double radius = limits.cruiseRadius();
            while (to < plan.size() - 1
                    && (plan.speed(to) + plan.speed(to + 1)) * direction > 0
                    && (plan.arc(to) - plan.arc(from) < PRIMITIVE_LENGTH || isNearStop(plan, to, limits))) {
                double turn = Math.abs(Angles.wrap(plan.heading(to + 1) - plan.heading(to)));
                radius = Math.min(radius, (plan.arc(to + 1) - plan.arc(to)) / (turn + TINY));
                to = TimeParameterizer.endOfStep(plan, to, limits);
            }
            if (to == rolling) {
                break;
            }
            primitives.add(new MotionPrimitive(
                    plan.x(to),
                    plan.y(to),
                    direction > 0 ? plan.heading(to) : plan.heading(to) + Math.PI,
                    Math.max(radius, selector.minRadius()),
                    MAX_DETOUR * (plan.arc(to) - plan.arc(from)),
                    direction,
                    0,
                    rolling > from ? pivotOf(plan, from, rolling) : null,
                    new MotionPrimitive.Recording(plan, from, to)));
            from = to;
        }
        return primitives;
    }

    /** A primitive does not end just short of a stop: the stub after it would be hard to steer anew. */
    private static boolean isNearStop(Trajectory plan, int row, PlanningLimits limits) {
        return Math.abs(plan.speed(row + 1)) < Math.abs(plan.speed(row))
                && plan.speed(row) * plan.speed(row) < 2 * limits.accel() * STUB_STEPS * limits.step();
    }

    private static MotionPrimitive.Pivot pivotOf(Trajectory plan, int from, int to) {
        double left = 0;
        double right = 0;
        for (int row = from; row < to; row++) {
            double offset = Angles.wrap(plan.heading(row) - plan.heading(to));
            left = Math.max(left, offset);
            right = Math.max(right, -offset);
        }
        return new MotionPrimitive.Pivot(left, right);
    }
}
