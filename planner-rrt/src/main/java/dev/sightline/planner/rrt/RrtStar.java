package dev.sightline.planner.rrt;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Visibility-Aware RRT* (Kim and Panagou, arXiv:2406.07728), followed by shortcutting under the same constraints. With
 * other constraints it is the paper's LQR-RRT* and LQR-CBF-RRT* baselines. Not thread-safe.
 */
public final class RrtStar implements Planner {

    /** The plan stops this far inside the goal, m, besides the pose error. */
    private static final double GOAL_RESERVE = 0.03;

    /**
     * It stops farther inside by so many position errors: the reported pose must be surely in the goal, at the end of a
     * path that was itself tracked with that error.
     */
    private static final double GOAL_POSE_ERRORS = 3;

    /** Room is made beforehand for about what a search stores, for up to so many iterations. */
    private static final int POSES_PER_ITERATION = 20;

    private static final int MOST_RESERVED = 5000;

    private final RrtStarSettings settings;
    private final double clearance;
    private final double goalReserve;
    private final String noiseNote;

    /** A merge is a unicycle's curve, and a given number of samples is drawn for the whole route. */
    private final boolean mends;

    private final PlannerComponents components;

    /** Kept between plans for its storage alone. */
    private final Tree tree = new Tree();

    public RrtStar(RrtStarSettings settings, Context context) {
        this.settings = settings;
        clearance = PlanningLimits.usableClearance(settings.clearance(), context);
        noiseNote =
                new SafetyMargins(context).explain(clearance).map("; "::concat).orElse("");
        goalReserve = GOAL_RESERVE + GOAL_POSE_ERRORS * context.noise().position();
        components = PlannerComponents.of(settings, context, clearance);
        mends = settings.iterations() == null && settings.guidance() > 0 && components.model() instanceof Unicycle;
    }

    @Override
    public double clearance() {
        return clearance;
    }

    Tree tree() {
        return tree;
    }

    @Override
    public boolean takesWaypoints() {
        return true;
    }

    @Override
    public PlanResult plan(PlanRequest asked) {
        SplittableRandom random = new SplittableRandom(asked.seed());
        tree.poses().reserve(POSES_PER_ITERATION * Math.min(Budget.samples(settings), MOST_RESERVED));
        PlanRequest whole = withGoalReserve(asked);
        return (mends && asked.waypoints().isEmpty() ? Mend.of(whole, components) : Optional.<Mend>empty())
                .flatMap(mend -> mend.plan(whole, components, tree, random))
                .orElseGet(() -> planLegs(asked, random));
    }

    /** Each leg has a search of its own, which grows from the end of the plan so far, and returns the whole. */
    private PlanResult planLegs(PlanRequest asked, SplittableRandom random) {
        Steerer steerer = null;
        for (Leg leg = Leg.first(asked); ; ) {
            PlanRequest request = withGoalReserve(leg.request());
            steerer = new Steerer(components, tree, request, leg.stops(), steerer);
            var deadline = new Deadline(settings.timeBudget());
            var finder = new GuideFinder(components, request);
            Optional<GuidePath> guide = settings.guidance() > 0 ? finder.find() : Optional.empty();
            boolean isWalledIn = settings.guidance() > 0 && guide.isEmpty();
            var search = new LegSearch(components, tree, steerer, request, guide, random);
            PlanResult result = search.run(
                    deadline,
                    search.persistence(asked.start().speed() != 0),
                    samples -> whyNot(isWalledIn, finder, samples) + crampedStart(request));
            if (result.trajectory().isEmpty() || leg.isLast()) {
                return result;
            }
            leg = leg.next(result.trajectory().get());
        }
    }

    private PlanRequest withGoalReserve(PlanRequest request) {
        Goal goal = request.goal();
        Goal inner = goal.withTolerance(Math.max(goal.tolerance() / 2, goal.tolerance() - goalReserve));
        return new PlanRequest(request.start(), inner, request.surroundings(), request.previous(), request.seed());
    }

    private String whyNot(boolean isWalledIn, GuideFinder finder, long iterations) {
        List<String> zones = components.zones();
        if (isWalledIn && !zones.isEmpty() && finder.byObstacles().isPresent()) {
            return "the obstacles leave a passage, but " + String.join(" or ", zones)
                    + " forbids the goal or every way to it";
        }
        return isWalledIn
                ? String.format(
                                Locale.ROOT,
                                "no passage to the goal is allowed and %.2f m wide, as the body and its clearance need",
                                2 * components.keep())
                        + noiseNote
                : String.format(
                                Locale.ROOT,
                                "no path that satisfies the constraints was found in %d iterations",
                                iterations)
                        + (needsReverse() ? "; plans go only forwards, since robot.max_reverse_speed is not set" : "")
                        + noiseNote;
    }

    /** Whether the robot is of a kind that can be trapped where it has no room to turn round. */
    private boolean needsReverse() {
        return !components.limits().canReverse()
                && !(components.limits().canPivot() && components.body().isDisc());
    }

    private String crampedStart(PlanRequest request) {
        double gap = new BodyDistance(components.body().footprint())
                .gap(request.start().pose(), request.surroundings().obstacles(), clearance);
        return components.body().isDisc() || gap >= clearance
                ? ""
                : String.format(
                        Locale.ROOT,
                        "; the body stands %.2f m from an obstacle, inside planner.clearance, and any turn swings a corner nearer",
                        gap);
    }
}
