package dev.sightline.planner.grid;

import dev.sightline.api.world.Point;
import org.jspecify.annotations.Nullable;

/** A square of a {@link Quadtree}, with what a search has learnt of it. */
final class Cell {
    enum State {
        UNSURVEYED,
        /** Its quarters stand for it. */
        DIVIDED,
        BLOCKED,
        OPEN
    }

    // Its lower left corner and its side, in the finest cells.
    final int column;
    final int row;
    final int span;

    /** The point that stands for it, and the room there. */
    double x;

    double y;
    double room;

    State state = State.UNSURVEYED;

    /** Each is made when it is first asked for. */
    @Nullable
    Cell[] quarters = NONE;

    double cost = Double.POSITIVE_INFINITY;

    @Nullable
    Cell parent;

    /** Whether the cheapest route to it is known. */
    boolean isSettled;

    /** Whether the flood from the goal has come here. */
    boolean isFlooded;

    private static final Cell[] NONE = {};

    Cell(int column, int row, int span) {
        this.column = column;
        this.row = row;
        this.span = span;
    }

    boolean isPassable() {
        return state == State.OPEN;
    }

    void forgetSearch() {
        cost = Double.POSITIVE_INFINITY;
        parent = null;
        isSettled = false;
        isFlooded = false;
    }

    Point point() {
        return new Point(x, y);
    }

    double distanceTo(double toX, double toY) {
        return Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
    }
}
