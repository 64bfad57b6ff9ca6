package dev.sightline.planner.grid;

import dev.sightline.api.model.Goal;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A* over a {@link Quadtree}, with a cost for passing near obstacles. While it gets no nearer to the goal, a flood from there
 * keeps step with it until the two meet, so that whichever side is walled in ends the search.
 */
public final class GridSearch {
    /** The start and the goal are joined to cells this many of the finest away. */
    private static final int JOIN = 2;

    /** Of the moves to the nine cells round one, row by row. */
    private static final double[] DIRECTIONS = IntStream.range(0, 9)
            .mapToDouble(move -> Math.atan2(Math.floorDiv(move, 3) - 1.0, move % 3 - 1.0))
            .toArray();

    /**
     * How to search.
     *
     * @param cellSize the side of the finest cells, m
     * @param levels how often a cell may double in the open; zero for a uniform grid
     * @param nearnessCost the extra cost of a metre at the very edge of the clearance
     * @param greed the weight of the distance to go; above 1, a route may be longer by that factor, and is found sooner
     */
    public record Settings(double cellSize, int levels, double nearnessCost, double greed) {}

    /** The flood takes a step for so many cells that bring the search no nearer. Most goals are not walled in. */
    private static final int STALLS_PER_FLOOD = 4;

    private final FreeSpace space;
    private final Settings settings;
    private final Quadtree cells;
    private final double needed;
    private final Point start;
    private final Goal goal;

    private final CellQueue open = new CellQueue();
    private final CellQueue flood = new CellQueue();
    private final List<Cell> settled = new ArrayList<>();
    private final List<Cell> neighbours = new ArrayList<>();
    private boolean haveMet;

    /** Prepares one search, which ends the last that used the cache. */
    public GridSearch(FreeSpace space, Settings settings, GridCache cache, Point start, Goal goal) {
        this.space = space;
        this.settings = settings;
        this.start = start;
        this.goal = goal;
        needed = space.keep() + Quadtree.SPARE;
        cells = cache.cellsOf(space, settings.cellSize(), settings.levels());
    }

    /** The corners of the cheapest route, from the start to a point in the goal; empty if there is none for {@code mostCost}. */
    public List<Point> route(double mostCost, boolean floodsFirst) {
        joinStart();
        cells.around(goal.x(), goal.y(), goal.tolerance() + JOIN * cells.size()).stream()
                .filter(cell -> arrivalFrom(cell).isPresent())
                .forEach(this::flood);
        while (floodsFirst && !haveMet && !flood.isEmpty()) {
            spreadFlood();
        }
        double nearest = Double.POSITIVE_INFINITY;
        int stalls = 0;
        while (!open.isEmpty() && (haveMet || !flood.isEmpty())) {
            Cell cell = open.poll();
            if (!cell.isSettled) {
                if (cell.cost + cell.distanceTo(goal.x(), goal.y()) > mostCost) {
                    break;
                }
                cell.isSettled = true;
                settled.add(cell);
                Optional<Point> arrival = cell.isFlooded ? arrivalFrom(cell) : Optional.empty();
                if (arrival.isPresent()) {
                    return traceBack(cell, arrival.get());
                }
                expand(cell);
                double toGo = cell.distanceTo(goal.x(), goal.y());
                if (toGo >= nearest && !haveMet && Double.isInfinite(mostCost) && ++stalls % STALLS_PER_FLOOD == 0) {
                    spreadFlood();
                }
                nearest = Math.min(nearest, toGo);
            }
        }
        return List.of();
    }

    /** After a search that found nothing: whether the goal's side is the one that ended it. */
    public boolean isGoalWalledIn() {
        return !haveMet && flood.isEmpty();
    }

    /** A start inside the clearance is joined by lines that come no nearer than it is. */
    private void joinStart() {
        double least = Math.min(needed, space.room(start.x(), start.y()) - Quadtree.SPARE);
        for (Cell cell : cells.around(start.x(), start.y(), (least < needed ? 2 * JOIN : JOIN) * cells.size())) {
            if (space.isOpen(start, cell.point(), least)
                    && space.allowsTowards(
                            cell.x, cell.y, cell.room, Math.atan2(cell.y - start.y(), cell.x - start.x()))) {
                reach(cell, null, cell.distanceTo(start.x(), start.y()) * weight(cell));
            }
        }
    }

    /** Where a route through a cell ends: its own point, or else the goal's point that is nearest to it, or the goal's centre. */
    private Optional<Point> arrivalFrom(Cell cell) {
        double distance = cell.distanceTo(goal.x(), goal.y());
        if (distance <= goal.tolerance()) {
            return Optional.of(cell.point());
        }
        var centre = new Point(goal.x(), goal.y());
        double reach = (JOIN + cell.span - 1) * cells.size();
        if (distance <= reach && space.isOpen(cell.point(), centre, space.keep())) {
            return Optional.of(centre);
        }
        double share = goal.tolerance() / distance;
        return Optional.of(new Point(goal.x() + share * (cell.x - goal.x()), goal.y() + share * (cell.y - goal.y())))
                .filter(rim -> cell.span > 1
                        && distance - goal.tolerance() <= reach
                        && space.isOpen(cell.point(), rim, needed));
    }

    private void expand(Cell cell) {
        cells.neighbours(cell, neighbours);
        for (Cell next : neighbours) {
            if (!next.isSettled) {
                double total = cell.cost + cell.distanceTo(next.x, next.y) * weight(next);
                if (total < next.cost && leads(cell, next)) {
                    reach(next, cell, total);
                }
            }
        }
    }

    private boolean leads(Cell from, Cell to) {
        int across = Integer.signum(2 * (to.column - from.column) + to.span - from.span);
        int up = Integer.signum(2 * (to.row - from.row) + to.span - from.span);
        return space.isOpen(from.x, from.y, from.room, to.x, to.y, to.room, needed)
                && space.allowsTowards(to.x, to.y, to.room, DIRECTIONS[3 * (up + 1) + across + 1]);
    }

    private void reach(Cell cell, @Nullable Cell from, double total) {
        cells.mark(cell);
        cell.cost = total;
        cell.parent = from;
        haveMet |= cell.isFlooded;
        open.add(cell, total + settings.greed() * cell.distanceTo(goal.x(), goal.y()));
    }

    /** It heads straight for the start, since it only has to show that there is a way. */
    private void spreadFlood() {
        Cell cell = flood.poll();
        cells.neighbours(cell, neighbours);
        for (Cell before : neighbours) {
            if (!before.isFlooded && leads(before, cell)) {
                flood(before);
            }
        }
    }

    private void flood(Cell cell) {
        cells.mark(cell);
        cell.isFlooded = true;
        haveMet |= Double.isFinite(cell.cost);
        flood.add(cell, cell.distanceTo(start.x(), start.y()));
    }

    private double weight(Cell cell) {
        double nearness = Math.max(0, 1 - (cell.room - space.keep()) / space.comfort());
        return 1 + settings.nearnessCost() * nearness * nearness;
    }

    private List<Point> traceBack(Cell last, Point arrival) {
        List<Point> route = new ArrayList<>(arrival.equals(last.point()) ? List.of() : List.of(arrival));
        for (Cell cell = last; cell != null; cell = cell.parent) {
            route.add(cell.point());
        }
        route.add(start);
        Collections.reverse(route);
        return route;
    }

    /** The cells that were expanded, each joined to the one it was reached from. */
    SearchTree explored() {
        Map<Cell, Integer> numbers = new HashMap<>();
        settled.forEach(cell -> numbers.put(cell, numbers.size()));
        return new SearchTree(
                settled.stream().mapToDouble(cell -> cell.x).toArray(),
                settled.stream().mapToDouble(cell -> cell.y).toArray(),
                settled.stream()
                        .mapToInt(cell -> numbers.getOrDefault(cell.parent, -1))
                        .toArray(),
                settled.size());
    }
}
