package dev.sightline.planner.grid;

import dev.sightline.api.model.Goal;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A* over a grid, with a cost for passing near obstacles. A cell's point is moved off its centre, away from obstacles,
 * where that makes it passable, so a coarse grid finds a gap that is barely wide enough.
 */
public final class GridSearch {
    private static final int MAX_CELLS = 1 << 21;

    /** The start and the goal are joined to cells this many away. */
    private static final int JOIN = 2;

    /** A gap with no more than this to spare is closed, m. */
    private static final double SPARE = 0.004;

    /** Of the moves to the nine cells round one, row by row. */
    private static final double[] DIRECTIONS = IntStream.range(0, 9)
            .mapToDouble(move -> Math.atan2(Math.floorDiv(move, 3) - 1.0, move % 3 - 1.0))
            .toArray();

    private static final byte UNKNOWN = 0;
    private static final byte OPEN = 1;
    private static final byte CLOSED = 2;
    private static final byte BLOCKED = 3;

    private final FreeSpace space;
    private final double nearnessCost;
    private final double needed;
    private final Bounds bounds;
    private final double size;
    private final int columns;
    private final int rows;
    private final byte[] status;
    private final float[] offsetX;
    private final float[] offsetY;
    private final float[] room;
    private final float[] cost;
    private final int[] parent;
    private final CellQueue queue = new CellQueue();
    private final Surface surface = new Surface();

    /**
     * Prepares one search.
     *
     * @param cellSize m; it grows if the world would need too many cells
     * @param nearnessCost the extra cost of a metre at the very edge of the clearance
     */
    public GridSearch(FreeSpace space, double cellSize, double nearnessCost) {
        this.space = space;
        this.nearnessCost = nearnessCost;
        needed = space.keep() + SPARE;
        bounds = space.obstacles().bounds();
        size = Math.max(cellSize, Math.sqrt(bounds.width() * bounds.height() / MAX_CELLS));
        columns = (int) Math.ceil(bounds.width() / size);
        rows = (int) Math.ceil(bounds.height() / size);
        status = new byte[columns * rows];
        offsetX = new float[status.length];
        offsetY = new float[status.length];
        room = new float[status.length];
        cost = new float[status.length];
        parent = new int[status.length];
    }

    /** The corners of the cheapest route, from the start to a point in the goal; empty if there is none. */
    public List<Point> route(Point start, Goal goal) {
        joinStart(start, goal);
        Point centre = new Point(goal.x(), goal.y());
        while (!queue.isEmpty()) {
            int cell = queue.poll();
            if (status[cell] != OPEN) {
                continue;
            }
            status[cell] = CLOSED;
            double toCentre = distance(cell, goal.x(), goal.y());
            if (toCentre <= goal.tolerance()) {
                return traceBack(start, cell);
            }
            if (toCentre <= JOIN * size && space.isOpen(point(cell), centre, space.keep())) {
                List<Point> route = traceBack(start, cell);
                route.add(centre);
                return route;
            }
            expand(cell, goal);
        }
        return List.of();
    }

    /** A start inside the clearance is joined by lines that come no nearer than it is. */
    private void joinStart(Point start, Goal goal) {
        double least = Math.min(needed, space.room(start.x(), start.y()) - SPARE);
        int column = (int) ((start.x() - bounds.minX()) / size);
        int row = (int) ((start.y() - bounds.minY()) / size);
        int join = least < needed ? 2 * JOIN : JOIN;
        for (int r = Math.max(0, row - join); r <= Math.min(rows - 1, row + join); r++) {
            for (int c = Math.max(0, column - join); c <= Math.min(columns - 1, column + join); c++) {
                int cell = r * columns + c;
                if (isOpen(cell)
                        && space.isOpen(start, point(cell), least)
                        && space.allowsTowards(
                                x(cell), y(cell), Math.atan2(y(cell) - start.y(), x(cell) - start.x()))) {
                    reach(cell, -1, distance(cell, start.x(), start.y()) * weight(cell), goal);
                }
            }
        }
    }

    private void expand(int cell, Goal goal) {
        int column = cell % columns;
        int row = cell / columns;
        double x = x(cell);
        double y = y(cell);
        for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
            for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
                int next = r * columns + c;
                if (isOpen(next)) {
                    double nextX = bounds.minX() + (c + 0.5) * size + offsetX[next];
                    double nextY = bounds.minY() + (r + 0.5) * size + offsetY[next];
                    double total = cost[cell]
                            + Math.sqrt((nextX - x) * (nextX - x) + (nextY - y) * (nextY - y)) * weight(next);
                    if (total < cost[next]
                            && space.isOpen(x, y, room[cell], nextX, nextY, room[next], needed)
                            && space.allowsTowards(nextX, nextY, DIRECTIONS[3 * (r - row + 1) + c - column + 1])) {
                        reach(next, cell, total, goal);
                    }
                }
            }
        }
    }

    private void reach(int cell, int from, double total, Goal goal) {
        cost[cell] = (float) total;
        parent[cell] = from;
        queue.add(cell, total + distance(cell, goal.x(), goal.y()));
    }

    private double weight(int cell) {
        double nearness = 1 - (room[cell] - space.keep()) / space.comfort();
        return 1 + nearnessCost * nearness * nearness;
    }

    private boolean isOpen(int cell) {
        if (status[cell] == UNKNOWN) {
            room[cell] = (float) space.room(x(cell), y(cell));
            if (room[cell] < needed + size / 2 && room[cell] > needed - size * Math.sqrt(0.5)) {
                moveAwayFromObstacles(cell);
            }
            cost[cell] = Float.POSITIVE_INFINITY;
            status[cell] = room[cell] >= needed ? OPEN : BLOCKED;
        }
        return status[cell] == OPEN;
    }

    /** Climbs the distance field within the cell, in ever shorter steps. */
    private void moveAwayFromObstacles(int cell) {
        for (double step = size / 2;
                step > SPARE && space.obstacles().nearest(x(cell), y(cell), needed + size / 2, surface);
                step /= 2) {
            double scale = step / (surface.distance() + surface.radius());
            double dx = Math.max(-size / 2, Math.min(size / 2, offsetX[cell] + scale * surface.dx())) - offsetX[cell];
            double dy = Math.max(-size / 2, Math.min(size / 2, offsetY[cell] + scale * surface.dy())) - offsetY[cell];
            double there = space.room(x(cell) + dx, y(cell) + dy);
            if (there > room[cell] && bounds.contains(x(cell) + dx, y(cell) + dy)) {
                room[cell] = (float) there;
                offsetX[cell] += (float) dx;
                offsetY[cell] += (float) dy;
            }
        }
    }

    private List<Point> traceBack(Point start, int end) {
        List<Point> route = new ArrayList<>();
        for (int cell = end; cell >= 0; cell = parent[cell]) {
            route.add(point(cell));
        }
        route.add(start);
        Collections.reverse(route);
        return route;
    }

    /** The cells that were expanded, each joined to the one it was reached from. */
    SearchTree explored() {
        int[] cells = IntStream.range(0, status.length)
                .filter(cell -> status[cell] == CLOSED)
                .toArray();
        return new SearchTree(
                Arrays.stream(cells).mapToDouble(this::x).toArray(),
                Arrays.stream(cells).mapToDouble(this::y).toArray(),
                Arrays.stream(cells)
                        .map(cell -> parent[cell] < 0 ? -1 : Arrays.binarySearch(cells, parent[cell]))
                        .toArray(),
                cells.length);
    }

    private double x(int cell) {
        return bounds.minX() + (cell % columns + 0.5) * size + offsetX[cell];
    }

    private double y(int cell) {
        int row = cell / columns;
        return bounds.minY() + (row + 0.5) * size + offsetY[cell];
    }

    private Point point(int cell) {
        return new Point(x(cell), y(cell));
    }

    private double distance(int cell, double x, double y) {
        double dx = x(cell) - x;
        double dy = y(cell) - y;
        return Math.sqrt(dx * dx + dy * dy);
    }
}
