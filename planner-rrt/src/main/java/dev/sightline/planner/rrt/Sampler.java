package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.planner.grid.FreeSpace;
import dev.sightline.planner.grid.GridSearch;
import dev.sightline.planner.grid.RouteSmoother;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws samples: the goal, uniform ones, and ones along a guide. The guide is a grid route, sampled mostly where the
 * tree ends until there is a path, and from then on in sweeps from start to goal, so that a gain is carried forward.
 */
final class Sampler {
    private static final double GOAL_SHARE = 0.03;
    private static final double NEARNESS_COST = 1;

    /** Guided samples to a metre in one sweep. */
    private static final double SWEEP_DENSITY = 12;

    private static final int INFORMED_TRIES = 8;

    private final PlannerComponents components;
    private final Goal goal;
    private final RobotState start;
    private final Bounds bounds;
    private final FreeSpace space;
    private final SplittableRandom random;
    private final @Nullable GuidePath route;
    private double longestUseful = Double.POSITIVE_INFINITY;
    private double sweep;

    Sampler(PlannerComponents components, PlanRequest request, SplittableRandom random) {
        this.components = components;
        this.random = random;
        goal = request.goal();
        start = request.start();
        bounds = request.surroundings().obstacles().bounds();
        space = components.freeSpace(request.surroundings());
        route = components.settings().guidance() > 0 ? findRoute() : null;
    }

    private @Nullable GuidePath findRoute() {
        for (double cell : new double[] {0.8 * components.keep(), 0.25 * components.keep()}) {
            List<Point> corners =
                    new GridSearch(space, cell, NEARNESS_COST).route(new Point(start.x(), start.y()), goal);
            if (!corners.isEmpty()) {
                return new GuidePath(RouteSmoother.straighten(corners, space), space);
            }
        }
        return null;
    }

    /** Whether the grid was searched, and has no route. */
    boolean isWalledIn() {
        return route == null && components.settings().guidance() > 0;
    }

    /** Notes a new node. */
    void notice(double x, double y) {
        if (route != null) {
            route.notice(x, y);
        }
    }

    /** Notes that there is a path, and that no path longer than this can beat it. */
    void narrowTo(double metres) {
        longestUseful = Math.min(longestUseful, metres);
    }

    Sample next() {
        double draw = random.nextDouble();
        if (draw < GOAL_SHARE) {
            return goal();
        }
        return route != null && draw < components.settings().guidance() ? guided(route) : uniform();
    }

    private Sample goal() {
        double reach = goal.tolerance() + components.settings().maxEdge();
        return new Sample(
                goal.x(),
                goal.y(),
                Double.NaN,
                goal.x() + reach * random.nextDouble(-1, 1),
                goal.y() + reach * random.nextDouble(-1, 1),
                1,
                Rewirer.Effort.FULL);
    }

    /** Informed sampling: places through which no better path can pass are drawn again. */
    private Sample uniform() {
        for (int tries = 1; ; tries++) {
            double x = random.nextDouble(bounds.minX(), bounds.maxX());
            double y = random.nextDouble(bounds.minY(), bounds.maxY());
            Pose place = new Pose(x, y, 0);
            if (tries == INFORMED_TRIES
                    || place.distanceTo(start.x(), start.y()) + place.distanceTo(goal.x(), goal.y()) - goal.tolerance()
                            < longestUseful) {
                return new Sample(x, y, Double.NaN, x, y, 0, Rewirer.Effort.FULL);
            }
        }
    }

    private Sample guided(GuidePath guide) {
        double lead = Math.max(
                2 * GuidePath.SPACING,
                components.settings().maxEdge() * random.nextDouble(0.15, 1) * random.nextDouble(0.3, 0.8));
        int from = Math.max(0, Math.min(guide.size() - 1, (int) (nextPlace(guide) / GuidePath.SPACING)));
        int to = Math.min(guide.size() - 1, from + (int) (lead / GuidePath.SPACING));

        // Offsets of every scale: small ones thread gaps, and large ones make the wide turns that speed and sight need.
        double scale = random.nextDouble();
        double spread = scale
                * scale
                * Math.max(4 * components.keep(), components.limits().cruiseRadius());
        double offset = spread * random.nextDouble(-1, 1);
        double fromOffset = offset * random.nextDouble() + spread * random.nextDouble(-0.3, 0.3);
        double fromX = guide.x(from) - fromOffset * Math.sin(guide.heading(from));
        double fromY = guide.y(from) + fromOffset * Math.cos(guide.heading(from));
        if (to == guide.size() - 1 && random.nextBoolean()) {
            return new Sample(goal.x(), goal.y(), Double.NaN, fromX, fromY, 1, Rewirer.Effort.LIGHT);
        }
        double sin = Math.sin(guide.heading(to));
        double cos = Math.cos(guide.heading(to));
        while (Math.abs(offset) > 0.01
                && space.room(guide.x(to) - offset * sin, guide.y(to) + offset * cos) < components.keep()) {
            offset *= -0.6;
        }
        double heading = random.nextBoolean()
                ? Double.NaN
                : guide.heading(Math.min(guide.size() - 1, to + random.nextInt(6)))
                        + scale * random.nextDouble(-0.4, 0.4);
        return new Sample(
                guide.x(to) - offset * sin, guide.y(to) + offset * cos, heading, fromX, fromY, 1, Rewirer.Effort.LIGHT);
    }

    /** Metres along the guide. */
    private double nextPlace(GuidePath guide) {
        double reached = guide.reached() * GuidePath.SPACING;
        if (longestUseful == Double.POSITIVE_INFINITY) {
            double back = random.nextDouble();
            return reached
                    - back
                            * back
                            * back
                            * Math.min(reached + 1, 4 * components.settings().maxEdge());
        }
        sweep = sweep > guide.size() * GuidePath.SPACING ? 0 : sweep + 1 / SWEEP_DENSITY;
        return sweep - random.nextDouble();
    }
}
