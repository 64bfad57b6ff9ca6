package dev.sightline.planner.rrt;

import dev.sightline.api.model.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * How to make one edge, from wherever its parent is.
 *
 * @param x the target's
 * @param y the target's
 * @param heading of the motion at the target
 * @param radius of the tightest turn allowed, m
 * @param length the most to drive, m
 * @param direction 1 forwards, -1 backwards
 * @param lock 1 or -1 to hold the tightest turn, anticlockwise or clockwise, instead of steering; otherwise 0
 * @param pivot a turn on the spot, to line up with the target first
 * @param recording the stretch of an earlier plan to repeat instead of steering, if the edge starts where it does
 */
record MotionPrimitive(
        double x,
        double y,
        double heading,
        double radius,
        double length,
        double direction,
        double lock,
        @Nullable Pivot pivot,
        @Nullable Recording recording) {

    /** A turn on the spot that also looks this far, in radians, to each side of the new heading. */
    record Pivot(double left, double right) {}

    /** The rows {@code from} to {@code to} of a plan. */
    record Recording(Trajectory plan, int from, int to) {}

    /** Steered, without a stop. */
    MotionPrimitive(double x, double y, double heading, double radius, double length, double direction) {
        this(x, y, heading, radius, length, direction, 0, null, null);
    }

    MotionPrimitive withLength(double metres) {
        return new MotionPrimitive(x, y, heading, radius, metres, direction, lock, pivot, recording);
    }

    MotionPrimitive withRadius(double metres) {
        return new MotionPrimitive(x, y, heading, metres, length, direction, lock, pivot, null);
    }

    MotionPrimitive withPivot(@Nullable Pivot turn) {
        return new MotionPrimitive(x, y, heading, radius, length, direction, lock, turn, null);
    }
}
