package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Floods a grid from a goal towards the robot, always through the widest gap that is left. It goes by geometry alone,
 * so it can tell why a planner found nothing.
 */
public final class WidestWay {
    /** The side of a cell, m, unless the world would need more cells than {@link #MOST_CELLS}. */
    private static final double CELL = 0.05;

    private static final double MOST_CELLS = 1 << 20;

    /** A place on a way, the least room on the way to it, and where that is. */
    private record Front(int cell, double room, int narrowest, double toRobot) {}

    private final Obstacles obstacles;
    private final double keep;
    private final Bounds bounds;
    private final double size;
    private final int columns;
    private final int rows;
    private final BitSet entered = new BitSet();
    private final PriorityQueue<Front> fronts = new PriorityQueue<>(
            Comparator.comparingDouble((Front front) -> -front.room()).thenComparingDouble(Front::toRobot));
    private final List<Point> rim = new ArrayList<>();
    private final Point robot;
    private int pocketCells;
    private Optional<Point> narrowest = Optional.empty();
    private boolean isOpen;

    /**
     * Searches.
     *
     * @param radius m; no way with less room than this is followed
     * @param keep m; a way with this much room all along is open
     */
    public WidestWay(Obstacles obstacles, Point robot, Goal goal, double radius, double keep) {
        this.obstacles = obstacles;
        this.robot = robot;
        this.keep = keep;
        bounds = obstacles.bounds();
        size = Math.max(Math.min(CELL, radius / 2), Math.sqrt(bounds.width() * bounds.height() / MOST_CELLS));
        columns = (int) Math.ceil(bounds.width() / size);
        rows = (int) Math.ceil(bounds.height() / size);
        enterGoal(goal);
        // A robot inside its clearance is reached where it could get out of it.
        double reach = size + keep - obstacles.distance(robot.x(), robot.y(), keep);
        while (!fronts.isEmpty()) {
            Front front = fronts.poll();
            if (front.room() < keep && narrowest.isEmpty()) {
                narrowest = Optional.of(point(front.cell()));
                rim.add(narrowest.get());
                fronts.forEach(other -> rim.add(point(other.cell())));
            }
            if (front.room() < radius) {
                narrowest = Optional.empty();
                return;
            }
            if (front.toRobot() <= reach) {
                isOpen = front.room() >= keep;
                narrowest = narrowest.map(first -> point(front.narrowest()));
                return;
            }
            pocketCells += front.room() >= keep ? 1 : 0;
            spreadFrom(front);
        }
        narrowest = Optional.empty();
    }

    private void enterGoal(Goal goal) {
        double reach = Math.max(goal.tolerance(), size);
        for (int row = row(goal.y() - reach); row <= row(goal.y() + reach); row++) {
            for (int column = column(goal.x() - reach); column <= column(goal.x() + reach); column++) {
                int cell = row * columns + column;
                if (Math.hypot(point(cell).x() - goal.x(), point(cell).y() - goal.y()) <= reach) {
                    enter(cell, keep, cell);
                }
            }
        }
    }

    private void spreadFrom(Front front) {
        int column = front.cell() % columns;
        int row = front.cell() / columns;
        for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
            for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
                enter(r * columns + c, front.room(), front.narrowest());
            }
        }
    }

    private void enter(int cell, double roomSoFar, int narrowestSoFar) {
        if (!entered.get(cell)) {
            entered.set(cell);
            Point at = point(cell);
            double room = obstacles.distance(at.x(), at.y(), keep);
            fronts.add(new Front(
                    cell,
                    Math.min(room, roomSoFar),
                    room < roomSoFar ? cell : narrowestSoFar,
                    Math.hypot(at.x() - robot.x(), at.y() - robot.y())));
        }
    }

    private int column(double x) {
        return (int) Math.max(0, Math.min(columns - 1, (x - bounds.minX()) / size));
    }

    private int row(double y) {
        return (int) Math.max(0, Math.min(rows - 1, (y - bounds.minY()) / size));
    }

    private Point point(int cell) {
        int row = cell / columns;
        return new Point(bounds.minX() + (cell % columns + 0.5) * size, bounds.minY() + (row + 0.5) * size);
    }

    /** Whether there is a way with the whole room. */
    public boolean isOpen() {
        return isOpen;
    }

    /** The side of a cell, m: a way may have about this much more room than was found. */
    double cellSize() {
        return size;
    }

    /** The narrowest place of the widest way; empty if it is open, or if the body fits no way. */
    Optional<Point> narrowest() {
        return narrowest;
    }

    /** The area that is open to the goal, m^2, if the robot is not in it. */
    double pocketArea() {
        return pocketCells * size * size;
    }

    /** The places just outside that area. */
    List<Point> rim() {
        return rim;
    }
}
