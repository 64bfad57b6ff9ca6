package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.planner.grid.FreeSpace;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws samples: the goal, uniform ones, and ones along a guide. The guide is a grid route, sampled mostly where the
 * tree ends until there is a path, and from then on in sweeps from start to goal, so that a gain is carried forward.
 */
final class Sampler {
    /** The share of samples that aim at the goal. */
    private static final double GOAL_SHARE = 0.03;

    /** The share that lead a robot which cannot pivot there into the goal's heading. */
    private static final double RUN_IN_SHARE = 0.4;

    /** Guided samples to a metre in one sweep. */
    private static final double SWEEP_DENSITY = 12;

    /** The most draws for one informed sample; the last is taken wherever it falls. */
    private static final int INFORMED_TRIES = 8;

    /**
     * A guided sample leads its origin by the longest edge times two draws, one from here to 1 and one between the next
     * two. The product favours short edges, which are seldom refused.
     */
    private static final double MIN_LEAD_SHARE = 0.15;

    private static final double MIN_LEAD_FACTOR = 0.3;
    private static final double MAX_LEAD_FACTOR = 0.8;

    /** Samples lie up to so many kept distances beside the guide, or a cruise radius if that is more. */
    private static final double MAX_SPREAD = 4;

    /** A sample's origin is scattered sideways by this share of the spread. */
    private static final double ORIGIN_SCATTER = 0.3;

    /** An offset that has no room is tried on the other side, shrunk by this factor. */
    private static final double OFFSET_SHRINK = 0.6;

    /** An offset this small, m, is as good as on the guide. */
    private static final double MIN_OFFSET = 0.01;

    /** A sample's heading is the guide's at one of so many points from it on, so that turns can begin early. */
    private static final int HEADING_POINTS = 6;

    /** At the largest scale that heading is scattered by this much, rad. */
    private static final double HEADING_SCATTER = 0.4;

    /** Until there is a path, origins lie up to so many longest edges behind where the tree ends. */
    private static final double MAX_EDGES_BACK = 4;

    private final PlannerComponents components;
    private final Goal goal;
    private final boolean arrivesFacing;
    private final RobotState start;
    private final Bounds bounds;
    private final FreeSpace space;
    private final SplittableRandom random;
    private final @Nullable GuidePath route;
    private double longestUseful = Double.POSITIVE_INFINITY;
    private double sweep;

    Sampler(PlannerComponents components, PlanRequest request, @Nullable GuidePath route, SplittableRandom random) {
        this.components = components;
        this.random = random;
        goal = request.goal();
        arrivesFacing = components.arrivesFacing(goal, request.surroundings().obstacles());
        start = request.start();
        bounds = request.surroundings().obstacles().bounds();
        space = components.freeSpace(request.surroundings());
        this.route = route;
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
        if (arrivesFacing && draw < GOAL_SHARE + RUN_IN_SHARE) {
            PlanningLimits limits = components.limits();
            double radius = limits.canPivot() ? components.body().footprint().radius() : limits.minRadius();
            return RunIn.sample(goal, radius, limits.canReverse() && random.nextBoolean(), random);
        }
        return route != null && draw < components.settings().guidance() ? guided(route) : uniform();
    }

    /** Whether a wall parts a place from a sample's origin. */
    boolean isWalledOff(Sample sample, double x, double y) {
        return space.hasWallBetween(new Point(x, y), new Point(sample.fromX(), sample.fromY()));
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
                components.settings().maxEdge()
                        * random.nextDouble(MIN_LEAD_SHARE, 1)
                        * random.nextDouble(MIN_LEAD_FACTOR, MAX_LEAD_FACTOR));
        int from = Math.max(0, Math.min(guide.size() - 1, (int) (nextPlace(guide) / GuidePath.SPACING)));
        int to = Math.min(guide.size() - 1, from + (int) (lead / GuidePath.SPACING));

        // Offsets of every scale: small ones thread gaps, and large ones make the wide turns that speed and sight need.
        double scale = random.nextDouble();
        double spread = scale
                * scale
                * Math.max(MAX_SPREAD * components.keep(), components.limits().cruiseRadius());
        double offset = spread * random.nextDouble(-1, 1);
        double fromOffset = offset * random.nextDouble() + spread * random.nextDouble(-ORIGIN_SCATTER, ORIGIN_SCATTER);
        double fromX = guide.x(from) - fromOffset * Math.sin(guide.heading(from));
        double fromY = guide.y(from) + fromOffset * Math.cos(guide.heading(from));
        if (to == guide.size() - 1 && random.nextBoolean()) {
            return new Sample(goal.x(), goal.y(), Double.NaN, fromX, fromY, 1, Rewirer.Effort.LIGHT);
        }
        double sin = Math.sin(guide.heading(to));
        double cos = Math.cos(guide.heading(to));
        while (Math.abs(offset) > MIN_OFFSET
                && space.room(guide.x(to) - offset * sin, guide.y(to) + offset * cos) < components.keep()) {
            offset *= -OFFSET_SHRINK;
        }
        double heading = random.nextBoolean()
                ? Double.NaN
                : guide.heading(Math.min(guide.size() - 1, to + random.nextInt(HEADING_POINTS)))
                        + scale * random.nextDouble(-HEADING_SCATTER, HEADING_SCATTER);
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
                            * Math.min(
                                    reached + 1,
                                    MAX_EDGES_BACK * components.settings().maxEdge());
        }
        sweep = sweep > guide.size() * GuidePath.SPACING ? 0 : sweep + 1 / SWEEP_DENSITY;
        return sweep - random.nextDouble();
    }
}
