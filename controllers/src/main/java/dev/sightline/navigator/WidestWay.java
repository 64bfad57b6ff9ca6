package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Floods a grid from a goal towards the robot, always through the widest gap that is left. It goes by geometry alone,
 * so it can tell why a planner found nothing.
 */
public final class WidestWay {
    /** The side of a cell, m. */
    private static final double CELL = 0.05;

    /** If neither side ends within this many of those, the cells grow until the whole world has no more than the second. */
    private static final int MOST_FINE_CELLS = 1 << 18;

    private static final double MOST_CELLS = 1 << 20;

    /** The goal's side is flooded alone for so many cells, since it tells more. Then the robot's side keeps step. */
    private static final int HEAD_START = 1 << 14;

    private static final int TURN = 1 << 11;

    /** A place on a way, the least room on the way to it, and where that is. */
    private record Front(long cell, double room, long narrowest, double toRobot) {}

    private final Obstacles obstacles;
    private final double radius;
    private final double keep;
    private final double reach;
    private final Bounds bounds;
    private final double size;
    private final int columns;
    private final int rows;

    /** A bit for each cell, in words that exist where the flood has been. */
    private final Map<Long, Long> entered = new HashMap<>();

    private final PriorityQueue<Front> fronts = new PriorityQueue<>(
            Comparator.comparingDouble((Front front) -> -front.room()).thenComparingDouble(Front::toRobot));
    private final List<Point> rim = new ArrayList<>();
    private final Point robot;
    private int pocketCells;
    private Optional<Point> narrowest = Optional.empty();
    private boolean isOpen;
    private boolean hasEnded;

    /** How near the open area has come to the robot, m. */
    private double nearest = Double.POSITIVE_INFINITY;

    /**
     * Searches. If the robot is walled in on a large map, the rim is that of its own side.
     *
     * @param radius m; no way with less room than this is followed
     * @param keep m; a way with this much room all along is open
     */
    public static WidestWay of(Obstacles obstacles, Point robot, Goal goal, double radius, double keep) {
        double fine = Math.min(CELL, radius / 2);
        double coarse =
                Math.sqrt(obstacles.bounds().width() * obstacles.bounds().height() / MOST_CELLS);
        boolean isVast = coarse > fine;
        // The goal's disc is entered whole, so a vast one is no job for fine cells.
        boolean triesFine = isVast && Math.pow(2 * goal.tolerance() / fine, 2) < MOST_FINE_CELLS;
        return (triesFine
                        ? onGrid(fine, MOST_FINE_CELLS, obstacles, robot, goal, radius, keep)
                        : Optional.<WidestWay>empty())
                .or(() -> onGrid(Math.max(fine, coarse), Integer.MAX_VALUE, obstacles, robot, goal, radius, keep))
                .orElseThrow();
    }

    /** Empty if neither side has ended after so many cells. */
    private static Optional<WidestWay> onGrid(
            double size, int mostCells, Obstacles obstacles, Point robot, Goal goal, double radius, double keep) {
        var fromGoal = new WidestWay(size, obstacles, robot, goal, radius, keep);
        var fromRobot = new WidestWay(
                size, obstacles, new Point(goal.x(), goal.y()), new Goal(robot.x(), robot.y(), 0), radius, keep);
        for (int cells = 0; cells < mostCells; cells += TURN) {
            if (fromGoal.floods(TURN)) {
                return Optional.of(fromGoal);
            }
            // The other flood has only the goal's centre to aim for, so it is believed only about a pocket that is far
            // from it.
            if (cells >= HEAD_START && fromRobot.floods(TURN) && fromRobot.isPocketAwayFrom(goal)) {
                fromRobot.pocketCells = fromGoal.pocketCells;
                return Optional.of(fromRobot);
            }
        }
        return Optional.empty();
    }

    private WidestWay(double size, Obstacles obstacles, Point robot, Goal goal, double radius, double keep) {
        this.radius = radius;
        this.obstacles = obstacles;
        this.robot = robot;
        this.keep = keep;
        bounds = obstacles.bounds();
        this.size = size;
        columns = (int) Math.ceil(bounds.width() / size);
        rows = (int) Math.ceil(bounds.height() / size);
        enterGoal(goal);
        // A robot inside its clearance is reached where it could get out of it.
        reach = size + keep - obstacles.distance(robot.x(), robot.y(), keep);
    }

    /** Goes on for some cells, and returns whether it has ended. */
    private boolean floods(int cells) {
        for (int done = 0; done < cells && !hasEnded; done++) {
            hasEnded = !advances();
        }
        return hasEnded;
    }

    private boolean advances() {
        Front front = fronts.poll();
        if (front != null && front.room() < keep && narrowest.isEmpty()) {
            narrowest = Optional.of(point(front.cell()));
            rim.add(narrowest.get());
            fronts.forEach(other -> rim.add(point(other.cell())));
        }
        if (front == null || front.room() < radius) {
            narrowest = Optional.empty();
            return false;
        }
        if (front.toRobot() <= reach) {
            isOpen = front.room() >= keep;
            narrowest = narrowest.map(first -> point(front.narrowest()));
            return false;
        }
        if (front.room() >= keep) {
            pocketCells++;
            nearest = Math.min(nearest, front.toRobot());
        }
        spreadFrom(front);
        return true;
    }

    private boolean isPocketAwayFrom(Goal goal) {
        return !isOpen && pocketCells > 0 && nearest > goal.tolerance() + size;
    }

    private void enterGoal(Goal goal) {
        double reach = Math.max(goal.tolerance(), size);
        for (int row = row(goal.y() - reach); row <= row(goal.y() + reach); row++) {
            for (int column = column(goal.x() - reach); column <= column(goal.x() + reach); column++) {
                long cell = (long) row * columns + column;
                if (Math.hypot(point(cell).x() - goal.x(), point(cell).y() - goal.y()) <= reach) {
                    enter(cell, keep, cell);
                }
            }
        }
    }

    private void spreadFrom(Front front) {
        int column = (int) (front.cell() % columns);
        int row = (int) (front.cell() / columns);
        for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
            for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
                enter((long) r * columns + c, front.room(), front.narrowest());
            }
        }
    }

    private void enter(long cell, double roomSoFar, long narrowestSoFar) {
        long word = entered.getOrDefault(cell / Long.SIZE, 0L);
        if ((word & 1L << cell) == 0) {
            entered.put(cell / Long.SIZE, word | 1L << cell);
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

    private Point point(long cell) {
        int row = (int) (cell / columns);
        int column = (int) (cell % columns);
        return new Point(bounds.minX() + (column + 0.5) * size, bounds.minY() + (row + 0.5) * size);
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
