package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Obstacles;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The part of a replan that has to be searched: from the start to a place on the old plan, beyond all that has changed. The
 * rest of that plan is checked again and kept.
 *
 * @param rejoin the old plan's row to search for
 * @param resume its row from which it is driven as it was
 */
record Mend(Trajectory old, int rejoin, int resume) {
    /** The new way has this far to come back after the last blockage, m. */
    private static final double RUN_OUT = 4;

    /** It may miss the place by this much, m, and has the second to merge with the old one. */
    private static final double TOLERANCE = 0.3;

    private static final double MERGE = 3;

    /** A row is blocked if it has lost this much of its clearance, m. */
    private static final double LOST = 0.005;

    /**
     * A mend is refused with a chance that grows with the length that it adds, and is certain at this, m. So small detours
     * cannot add up to a long way round without the whole route being searched again.
     */
    private static final double DETOUR_PER_SEARCH = 4;

    /** A stretch that takes more samples than this is left to a search of the whole route. */
    private static final int MOST_SAMPLES = 256;

    /** Empty if too little of the old plan would be left. */
    static Optional<Mend> of(PlanRequest request, PlannerComponents components) {
        return request.previous()
                .filter(old -> request.goal().contains(old.x(old.size() - 1), old.y(old.size() - 1)))
                .flatMap(old -> beyond(changedUntil(old, request.surroundings().obstacles(), components), old));
    }

    /** Metres along the plan. What the sensor has in range may slow it without blocking it. */
    private static double changedUntil(Trajectory old, Obstacles obstacles, PlannerComponents components) {
        double keep = components.keep();
        double until = components.range();
        double clearUntil = 0;
        for (int row = 0; row < old.size(); row++) {
            if (old.arc(row) >= clearUntil) {
                double spare = obstacles.distance(old.x(row), old.y(row), keep + 1) - keep + LOST;
                clearUntil = old.arc(row) + spare;
                until = spare < 0 ? Math.max(until, old.arc(row)) : until;
            }
        }
        return until;
    }

    /** The first stretch to merge in on which the plan rolls forwards all the way. */
    private static Optional<Mend> beyond(double changed, Trajectory old) {
        for (int row = 0, rejoin = 0; row < old.size(); row++) {
            if (old.arc(row) < changed + RUN_OUT || old.speed(row) <= 0) {
                rejoin = row + 1;
            } else if (old.arc(row) >= old.arc(rejoin) + MERGE) {
                return old.length() - old.arc(row) > RUN_OUT
                        ? Optional.of(new Mend(old, rejoin, row))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Empty if the stretch cannot be mended, or the rest no longer holds. */
    Optional<PlanResult> plan(PlanRequest whole, PlannerComponents components, Tree tree, SplittableRandom random) {
        var deadline = new Deadline(components.settings().timeBudget());
        PlanRequest stretch = stretch(whole);
        Optional<GuidePath> guide =
                new GuideFinder(components, stretch).within(old.arc(rejoin) + DETOUR_PER_SEARCH * random.nextDouble());
        if (guide.isEmpty()) {
            return Optional.empty();
        }
        var steerer = new Steerer(components, tree, stretch, false, null);
        PlanResult head = new LegSearch(components, tree, steerer, stretch, guide, random)
                .run(deadline, MOST_SAMPLES, samples -> "");
        return head.trajectory()
                .flatMap(plan -> Merge.between(
                        plan.state(plan.size() - 1).pose(), old.state(resume).pose(), components.limits()))
                .flatMap(merge -> new LegSearch(
                                components,
                                tree,
                                new Steerer(components, tree, whole, true, steerer),
                                whole,
                                Optional.empty(),
                                random)
                        .keep(merge, old, resume))
                .map(plan -> PlanResult.found(plan, head.tree()));
    }

    private PlanRequest stretch(PlanRequest whole) {
        return new PlanRequest(
                whole.start(),
                new Goal(old.x(rejoin), old.y(rejoin), TOLERANCE),
                whole.surroundings(),
                whole.previous(),
                whole.seed());
    }
}
