package dev.sightline.planner.rrt;

import dev.sightline.api.model.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * How to make one edge, from wherever its parent is.
 *
 * @param x the target's
 * @param y the target's
 * @param heading the target's
 * @param radius of the tightest turn allowed, m
 * @param length the most to drive, m
 * @param pivot a turn on the spot, to face the target first
 * @param recording the stretch of an earlier plan to repeat instead of steering, if the edge starts where it does
 */
record MotionPrimitive(
        double x,
        double y,
        double heading,
        double radius,
        double length,
        @Nullable Pivot pivot,
        @Nullable Recording recording) {
    /** A turn on the spot that also looks this far, in radians, to each side of the new heading. */
    record Pivot(double left, double right) {}

    /** The rows {@code from} to {@code to} of a plan. */
    record Recording(Trajectory plan, int from, int to) {}

    MotionPrimitive withLength(double metres) {
        return new MotionPrimitive(x, y, heading, radius, metres, pivot, recording);
    }

    MotionPrimitive withRadius(double metres) {
        return new MotionPrimitive(x, y, heading, metres, length, pivot, null);
    }

    MotionPrimitive withPivot(@Nullable Pivot turn) {
        return new MotionPrimitive(x, y, heading, radius, length, turn, null);
    }
}
