package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.planner.grid.FreeSpace;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The search for one leg, from the plan so far: it grows a tree until its {@link Budget} ends, and shortens the best path. */
final class LegSearch {
    /** The share of a time budget that goes to the tree; the rest is for shortcuts. */
    private static final double TREE_SHARE = 0.7;

    /** The grid's word that there is no route is tested with so many samples, unless {@code iterations} is set. */
    private static final int WALLED_IN_SAMPLES = 32;

    /** The tree has made headway when it has come so many points farther along the guide: 20 m. */
    private static final int HEADWAY = (int) (20 / GuidePath.SPACING);

    /** The share of the turn onto the guide that is lost time. The rest is made on the move. */
    private static final double FIRST_TURN_SHARE = 0.3;

    /** A replan with so many sensor ranges still to go is provisional: what caused it is seldom the last surprise. */
    private static final double PROVISIONAL_RANGES = 3;

    private final PlannerComponents components;
    private final RrtStarSettings settings;
    private final Tree tree;
    private final Steerer steerer;
    private final PlanRequest request;
    private final Optional<GuidePath> guide;
    private final SplittableRandom random;
    private final PrimitiveSelector selector;
    private final Search search;
    private long samples;

    /** The steerer has planted the tree's root. */
    LegSearch(
            PlannerComponents components,
            Tree tree,
            Steerer steerer,
            PlanRequest request,
            Optional<GuidePath> guide,
            SplittableRandom random) {
        this.components = components;
        this.tree = tree;
        this.steerer = steerer;
        this.request = request;
        this.guide = guide;
        this.random = random;
        settings = components.settings();
        selector = new PrimitiveSelector(components, tree, random);
        FreeSpace space = components.freeSpace(request.surroundings());
        search = new Search(
                components,
                tree,
                steerer,
                selector,
                new Sampler(components, request, guide.orElse(null), random),
                guide.map(path -> new Pursuit(tree, steerer, selector, path, request.goal(), settings.maxEdge()))
                        .orElse(null),
                guide.map(path -> new Creep(
                                tree,
                                steerer,
                                selector,
                                path,
                                space,
                                request.previous().isPresent() ? Creep.HURRIED : Creep.PATIENT))
                        .orElse(null),
                request.surroundings().obstacles().bounds());
    }

    /** Gives up after so many samples without headway. The result's message is then {@code whyNot} for the number drawn. */
    PlanResult run(Deadline deadline, long mostSamples, LongFunction<String> whyNot) {
        if (search.hasPath()) {
            return steerer.extract(Tree.ROOT)
                    .map(plan -> PlanResult.found(plan, tree.picture()))
                    .orElseGet(() ->
                            PlanResult.noPath("the constraints forbid the turn to the goal's heading", tree.picture()));
        }
        setFreeSpeed(components.startsWithFreeSpeed());
        request.previous()
                .ifPresent(plan -> search.plant(WarmStart.primitives(plan, 0, selector, components.limits())));
        search.plant(List.of(braking(request.start())));
        OptionalDouble ideal = ideal();
        Budget.Polish polish = ideal.isPresent() ? polish() : Budget.Polish.FULL;
        grow(Budget.forSamples(settings, ideal, polish), deadline, mostSamples);
        SearchTree picture = tree.picture();
        for (int arrival : search.arrivals()) {
            var shortcutter = new Shortcutter(tree, steerer, selector, components.limits(), random, arrival);
            Budget budget = Budget.forShortcuts(settings, ideal, polish);
            while (budget.allows(tree.cost(shortcutter.goalNode())) && !deadline.hasUsed(1)) {
                budget.spend(shortcutter.tryOnce());
            }
            Optional<Trajectory> plan = steerer.extract(shortcutter.goalNode()).or(() -> steerer.extract(arrival));
            if (plan.isPresent()) {
                return PlanResult.found(plan.get(), picture);
            }
        }
        return PlanResult.noPath(whyNot.apply(samples), picture);
    }

    private Budget.Polish polish() {
        return request.previous()
                .map(plan -> plan.length() > PROVISIONAL_RANGES * components.range()
                        ? Budget.Polish.PROVISIONAL
                        : Budget.Polish.REPLAN)
                .orElse(Budget.Polish.FULL);
    }

    /** Searches nothing: the plan goes on by a merge and then as an old one did, if the constraints still allow that. */
    Optional<Trajectory> keep(Trajectory merge, Trajectory old, int fromRow) {
        setFreeSpeed(components.startsWithFreeSpeed());
        search.plant(Stream.concat(
                        WarmStart.primitives(merge, 0, selector, components.limits()).stream(),
                        WarmStart.primitives(old, fromRow, selector, components.limits()).stream())
                .toList());
        return search.arrivals().stream().findFirst().flatMap(steerer::extract);
    }

    private void grow(Budget budget, Deadline deadline, long most) {
        for (; samples < most && budget.allows(search.cost()) && !deadline.hasUsed(TREE_SHARE); samples++) {
            search.iterate();
        }
        // A long route can have many hard places. Without a given number, each has all the persistence.
        int reached = 0;
        for (long last = most; samples < last && !search.hasPath(); samples++) {
            setFreeSpeed(true);
            search.iterate();
            if (settings.iterations() == null
                    && guide.isPresent()
                    && guide.get().reached() > reached + HEADWAY) {
                reached = guide.get().reached();
                last = Math.min(samples + most, RrtStarSettings.MAX_ITERATIONS);
            }
        }
    }

    /** How long to go on without a path, if no other search will follow. */
    long persistence(boolean onTheMove) {
        boolean isWalledIn = settings.guidance() > 0 && guide.isEmpty();
        if (isWalledIn && settings.iterations() == null) {
            return WALLED_IN_SAMPLES;
        }
        int persistence = isWalledIn || onTheMove ? Math.min(2, settings.persistence()) : settings.persistence();
        return Math.min((long) Budget.samples(settings) * persistence, RrtStarSettings.MAX_ITERATIONS);
    }

    /** The cost of the guide, pulled taut and driven at top speed. Empty for a search that is not to stop by itself. */
    private OptionalDouble ideal() {
        if (settings.iterations() != null || guide.isEmpty()) {
            return OptionalDouble.empty();
        } else if (settings.objective() != Objective.TIME) {
            return OptionalDouble.of(0);
        }
        double firstTurn = Math.abs(Angles.wrap(guide.get().heading(0) - tree.heading(Tree.ROOT)));
        return OptionalDouble.of(tree.cost(Tree.ROOT)
                + selector.lag(tree.speed(Tree.ROOT))
                + selector.turning(FIRST_TURN_SHARE * firstTurn)
                + selector.bound(guide.get().tautLength())
                + (steerer.stops() ? selector.lag(0) : 0));
    }

    private void setFreeSpeed(boolean free) {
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
}
