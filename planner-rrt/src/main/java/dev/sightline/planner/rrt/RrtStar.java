package dev.sightline.planner.rrt;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Visibility-Aware RRT* (Kim and Panagou, arXiv:2406.07728), followed by shortcutting under the same constraints. With
 * other constraints it is the paper's LQR-RRT* and LQR-CBF-RRT* baselines. Not thread-safe.
 */
public final class RrtStar implements Planner {
    /** The share of a time budget that goes to the tree; the rest is for shortcuts. */
    private static final double TREE_SHARE = 0.7;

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

    /** The constraints that forbid no place which the obstacles leave open. */
    private static final Set<String> BY_OBSTACLES =
            Set.of("collision-cbf", "collision-check", "sight", "visibility-cbf");

    private final RrtStarSettings settings;
    private final double clearance;
    private final double goalReserve;
    private final String noiseNote;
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

    /** Each leg has a search of its own, which grows from the end of the plan so far, and returns the whole. */
    @Override
    public PlanResult plan(PlanRequest asked) {
        SplittableRandom random = new SplittableRandom(asked.seed());
        tree.poses().reserve(POSES_PER_ITERATION * Math.min(settings.iterations(), MOST_RESERVED));
        Steerer steerer = null;
        for (Leg leg = Leg.first(asked); ; ) {
            PlanRequest request = withGoalReserve(leg.request());
            steerer = new Steerer(components, tree, request, leg.stops(), steerer);
            PlanResult result = search(request, steerer, random, asked.start().speed() != 0);
            if (result.trajectory().isEmpty() || leg.isLast()) {
                return result;
            }
            leg = leg.next(result.trajectory().get());
        }
    }

    private PlanResult search(PlanRequest request, Steerer steerer, SplittableRandom random, boolean onTheMove) {
        Deadline deadline = new Deadline(settings.timeBudget());
        PrimitiveSelector selector = new PrimitiveSelector(components, tree, random);
        Sampler sampler = new Sampler(components, request, random);
        Search search = new Search(
                components,
                tree,
                steerer,
                selector,
                sampler,
                request.surroundings().obstacles().bounds());
        if (search.hasPath()) {
            return steerer.extract(Tree.ROOT)
                    .map(plan -> PlanResult.found(plan, tree.picture()))
                    .orElseGet(() ->
                            PlanResult.noPath("the constraints forbid the turn to the goal's heading", tree.picture()));
        }

        setFreeSpeed(components.startsWithFreeSpeed(), steerer, selector);
        request.previous().ifPresent(plan -> search.plant(WarmStart.primitives(plan, selector, components.limits())));
        search.plant(List.of(braking(request.start())));
        long iterations = 0;
        for (; iterations < settings.iterations() && !deadline.hasUsed(TREE_SHARE); iterations++) {
            search.iterate();
        }
        long cap = (long) settings.iterations()
                * (sampler.isWalledIn() || onTheMove ? Math.min(2, settings.persistence()) : settings.persistence());
        for (; !search.hasPath() && iterations < Math.min(cap, RrtStarSettings.MAX_ITERATIONS); iterations++) {
            setFreeSpeed(true, steerer, selector);
            search.iterate();
        }

        SearchTree picture = tree.picture();
        for (int arrival : search.arrivals()) {
            Shortcutter shortcutter = new Shortcutter(tree, steerer, selector, components.limits(), random, arrival);
            for (int i = 0; i < settings.shortcuts() && !deadline.hasUsed(1); i++) {
                shortcutter.tryOnce();
            }
            Optional<Trajectory> plan = steerer.extract(shortcutter.goalNode()).or(() -> steerer.extract(arrival));
            if (plan.isPresent()) {
                return PlanResult.found(plan.get(), picture);
            }
        }
        return PlanResult.noPath(whyNot(sampler, iterations) + crampedStart(request), picture);
    }

    private PlanRequest withGoalReserve(PlanRequest request) {
        Goal goal = request.goal();
        Goal inner = goal.withTolerance(Math.max(goal.tolerance() / 2, goal.tolerance() - goalReserve));
        return new PlanRequest(request.start(), inner, request.surroundings(), request.previous(), request.seed());
    }

    private void setFreeSpeed(boolean free, Steerer steerer, PrimitiveSelector selector) {
        steerer.setSlowest(
                free ? components.limits().crawl() : components.limits().speed());
        if (free) {
            selector.free();
        }
    }

    /** Straight on until a moving robot can stand, from where it can turn any way. */
    private MotionPrimitive braking(RobotState start) {
        double length = start.speed() * start.speed() / (2 * components.limits().accel());
        double direction = start.speed() < 0 ? -1 : 1;
        Pose end = start.pose().compose(new Pose(direction * length, 0, direction > 0 ? 0 : Math.PI));
        return new MotionPrimitive(
                end.x(), end.y(), end.heading(), components.limits().cruiseRadius(), length, direction);
    }

    private String whyNot(Sampler sampler, long iterations) {
        List<String> zones = settings.constraints().stream()
                .map(Part::type)
                .filter(type -> !BY_OBSTACLES.contains(type))
                .toList();
        if (sampler.isWalledIn() && !zones.isEmpty() && sampler.isOpenButForConstraints()) {
            return "the obstacles leave a passage, but " + String.join(" or ", zones)
                    + " forbids the goal or every way to it";
        }
        return sampler.isWalledIn()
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
