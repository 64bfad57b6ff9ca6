package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.world.Point;
import dev.sightline.planner.grid.FreeSpace;
import dev.sightline.planner.grid.GridCache;
import dev.sightline.planner.grid.GridSearch;
import dev.sightline.planner.grid.RouteSmoother;
import java.util.List;
import java.util.Optional;

/** Finds the grid route along which a search samples. */
final class GuideFinder {
    /** The extra cost of a metre at the edge of the clearance, which centres the route in gaps. */
    private static final double NEARNESS_COST = 1;

    /** The weight of the distance to go. A route of eight directions is up to 8% longer than the straight line anyway. */
    private static final double GREED = 1.2;

    /** A replan finds most cells surveyed, so a wider search costs it little. */
    private static final double REPLAN_GREED = 1.1;

    /**
     * The finest cell, as a share of the distance kept from obstacles. The coarse grid is quick; the fine one is searched
     * only if that has no route, and finds the narrow gaps.
     */
    private static final double COARSE_CELL = 0.8;

    private static final double FINE_CELL = 0.25;

    /** In the open, cells double up to this side, m. */
    private static final double LARGEST_CELL = 2;

    /** What a metre of a route costs, with the grid's zigzag and its nearness to obstacles, is seldom more than this. */
    private static final double MOST_COST_PER_METRE = 1.5;

    private final FreeSpace space;
    private final GridCache coarseGrid;
    private final double greed;
    private final boolean isDisc;
    private final Point start;
    private final Goal goal;

    /** By the last search. The next then begins on that side, which is the smaller. */
    private boolean isGoalWalledIn;

    GuideFinder(PlannerComponents components, PlanRequest request) {
        space = components.freeSpace(request.surroundings());
        coarseGrid = components.coarseGrid();
        greed = request.previous().isPresent() ? REPLAN_GREED : GREED;
        isDisc = components.body().isDisc();
        start = new Point(request.start().x(), request.start().y());
        goal = request.goal();
    }

    /** Empty if the goal is walled off. */
    Optional<GuidePath> find() {
        return within(Double.POSITIVE_INFINITY)
                .or(() -> route(space, FINE_CELL, new GridCache(), Double.POSITIVE_INFINITY))
                // A polygon may fit where it does not at the grid's places and headings, so only its width can wall it
                // in.
                .or(() -> isDisc ? Optional.empty() : byObstacles());
    }

    /** A route of the coarse grid that is at most so long, m. The search goes little farther than that. */
    Optional<GuidePath> within(double metres) {
        return route(space, COARSE_CELL, coarseGrid, MOST_COST_PER_METRE * metres)
                .filter(guide -> guide.length() <= metres);
    }

    /** A route that heeds no constraint. */
    Optional<GuidePath> byObstacles() {
        return route(
                new FreeSpace(space.obstacles(), space.keep(), space.comfort()),
                FINE_CELL,
                new GridCache(),
                Double.POSITIVE_INFINITY);
    }

    private Optional<GuidePath> route(FreeSpace allowed, double cellShare, GridCache cache, double mostCost) {
        double cell = cellShare * space.keep();
        // A constraint tells nothing of the places beside the one that it is asked about.
        int levels = Double.isFinite(allowed.ample()) ? Math.max(0, Math.getExponent(LARGEST_CELL / cell)) : 0;
        var settings = new GridSearch.Settings(cell, levels, NEARNESS_COST, greed);
        var search = new GridSearch(allowed, settings, cache, start, goal);
        List<Point> found = search.route(mostCost, isGoalWalledIn);
        isGoalWalledIn = search.isGoalWalledIn();
        return Optional.of(found)
                .filter(corners -> !corners.isEmpty())
                .map(corners -> new GuidePath(RouteSmoother.straighten(corners, allowed), allowed));
    }
}
