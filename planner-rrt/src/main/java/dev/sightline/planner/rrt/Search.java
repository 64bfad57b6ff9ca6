package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.world.Bounds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the paper's Algorithm 1. */
final class Search {
    /** How many nodes count as nearby. */
    static final int NEIGHBOURS = 8;

    /** Each refusal makes a node this much less attractive, as metres at top speed. */
    private static final double FAILURE_PENALTY = 0.25;

    /** More than any path costs. A node behind a wall is cheap since it has not come round yet, and would always win. */
    private static final double LAST_RESORT = 1e6;

    /** A sample's own heading is used if it is this near to its bearing, rad. More would need an S-bend. */
    private static final double MAX_HEADING_OFFSET = Math.PI / 4;

    /** A refused edge is worth a node if so many steps of it were allowed. */
    private static final int MIN_CUT_STEPS = 2;

    /** A turn in several points has at most so many moves, each of at most this angle, rad. */
    private static final int MOST_SHUNTS = 15;

    private static final double LONGEST_SHUNT = Math.PI / 2;

    /** It ends this near to its target's bearing, rad. */
    private static final double FACING = 0.15;

    /** To a bearing beyond this, rad, it may go either way round. */
    private static final double EITHER_WAY_ROUND = 2.4;

    private final PlannerComponents components;
    private final Tree tree;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final Sampler sampler;
    private final @Nullable Pursuit pursuit;
    private final @Nullable Creep creep;
    private final NodeIndex index;
    private final Rewirer rewirer;
    private final List<Integer> arrivals = new ArrayList<>();

    Search(
            PlannerComponents components,
            Tree tree,
            Steerer steerer,
            PrimitiveSelector selector,
            Sampler sampler,
            @Nullable Pursuit pursuit,
            @Nullable Creep creep,
            Bounds bounds) {
        this.creep = creep;
        this.pursuit = pursuit;
        this.components = components;
        this.tree = tree;
        this.steerer = steerer;
        this.selector = selector;
        this.sampler = sampler;
        index = new NodeIndex(bounds, NEIGHBOURS);
        rewirer = new Rewirer(
                tree, index, steerer, selector, components.settings().maxEdge());
        register(Tree.ROOT);
    }

    /** One pass of the loop. */
    void iterate() {
        Sample sample = sampler.next();
        int nearest = nearest(sample);
        if (!sample.backwards() && selector.shunts(nearest, sample.x(), sample.y())) {
            nearest = shuntTowards(sample, nearest);
        }
        int node = steer(nearest, setAngle(sample, nearest));
        if (node != Tree.NONE) {
            rewirer.chooseParent(node, sample.effort());
            rewirer.rewire(node, sample.effort());
            offer(node);
        }
        if (creep != null && !hasPath()) {
            creep.afterSample(this::offer);
        }
        if (pursuit != null && !hasPath()) {
            pursuit.afterSample(this::register);
        }
    }

    /** The node to grow from. */
    int nearest(Sample sample) {
        return switch (components.settings().nearest()) {
            case SOONEST -> soonest(sample);
            case CLOSEST -> closest(sample);
        };
    }

    /** The paper's Nearest: the node closest to the sample's origin, whichever way it faces. */
    private int closest(Sample sample) {
        return index.search(sample.fromX(), sample.fromY(), 1) > 0 ? index.found(0) : Tree.ROOT;
    }

    /** Of the nodes around the sample's origin, the one that can turn to it soonest. */
    private int soonest(Sample sample) {
        int best = Tree.ROOT;
        double least = Double.POSITIVE_INFINITY;
        boolean heedsWalls = sample.costWeight() > 0 && !hasPath();
        for (int rank = index.search(sample.fromX(), sample.fromY(), NEIGHBOURS) - 1; rank >= 0; rank--) {
            int node = index.found(rank);
            double score = sample.costWeight() * tree.cost(node)
                    + selector.estimate(node, sample.x(), sample.y())
                    + selector.bound(FAILURE_PENALTY) * tree.failures(node);
            if (heedsWalls && score < least && sampler.isWalledOff(sample, tree.x(node), tree.y(node))) {
                score += LAST_RESORT;
            }
            if (score < least) {
                least = score;
                best = node;
            }
        }
        return best;
    }

    private MotionPrimitive setAngle(Sample sample, int node) {
        double bearing = Math.atan2(sample.y() - tree.y(node), sample.x() - tree.x(node));
        boolean usable = Math.abs(Angles.wrap(sample.heading() - bearing)) < MAX_HEADING_OFFSET;
        return selector.any(
                node,
                sample.x(),
                sample.y(),
                usable ? sample.heading() : bearing,
                components.settings().maxEdge(),
                sample.backwards() ? -1 : selector.direction(node, sample.x(), sample.y()));
    }

    /** A turn in several points: back and forth at full lock, as far as is allowed each time, until it faces the sample. */
    private int shuntTowards(Sample sample, int from) {
        double direction = selector.tossesHeads() ? 1 : -1;
        double radius = selector.minRadius();
        double turn = bearing(sample, from);
        double lock =
                Math.abs(turn) > EITHER_WAY_ROUND && selector.tossesHeads() ? -Math.signum(turn) : Math.signum(turn);
        int node = from;
        for (int shunt = 0, refused = 0; shunt < MOST_SHUNTS && refused < 2; shunt++, direction = -direction) {
            turn = lock * bearing(sample, node);
            double left = turn < -Math.PI / 2 ? turn + 2 * Math.PI : turn;
            if (left < FACING) {
                break;
            }
            double length = radius * Math.min(left, LONGEST_SHUNT);
            int next = steer(
                    node, new MotionPrimitive(sample.x(), sample.y(), 0, radius, length, direction, lock, null, null));
            refused = next == Tree.NONE ? refused + 1 : 0;
            if (next != Tree.NONE) {
                register(next);
                if (tree.link(next).arrives()) {
                    break;
                }
                node = next;
            }
        }
        return node;
    }

    private double bearing(Sample sample, int node) {
        return Angles.wrap(Math.atan2(sample.y() - tree.y(node), sample.x() - tree.x(node)) - tree.heading(node));
    }

    /** Adds as much of an edge as the constraints allow, if that is worth a node. */
    private int steer(int from, MotionPrimitive primitive) {
        boolean laid = steerer.shape(from, primitive);
        if (laid && steerer.check(true)) {
            return tree.add(steerer.store());
        }
        tree.noteFailure(from);
        // Too fast to stop before the refusal, the node would be a dead end.
        if (!laid || steerer.length() < MIN_CUT_STEPS * components.limits().step() || !steerer.canStop()) {
            return Tree.NONE;
        }
        // An edge that was cut ends on the brink of a refusal.
        int node = tree.add(steerer.store());
        tree.noteFailure(node);
        return node;
    }

    /** Adds a chain of edges from the root, as far as the constraints allow. */
    void plant(List<MotionPrimitive> primitives) {
        int node = Tree.ROOT;
        for (int i = 0;
                i < primitives.size() && node != Tree.NONE && !tree.link(node).arrives();
                i++) {
            node = steer(node, primitives.get(i));
            if (node != Tree.NONE) {
                register(node);
                node = tree.failures(node) == 0 ? node : Tree.NONE;
            }
        }
    }

    /** Registers a node from which a pursuit may begin. */
    private void offer(int node) {
        register(node);
        if (pursuit != null && !hasPath()) {
            pursuit.consider(node);
        }
    }

    private void register(int node) {
        if (!tree.link(node).arrives()) {
            index.add(node, tree.x(node), tree.y(node));
            sampler.notice(tree.x(node), tree.y(node));
        } else if (Double.isFinite(tree.cost(node))) {
            arrivals.add(node);
            sampler.narrowTo((tree.cost(node) - tree.cost(Tree.ROOT)) / selector.bound(1));
        }
    }

    /** The least cost of a path; infinite if there is none. */
    double cost() {
        double least = Double.POSITIVE_INFINITY;
        for (int arrival : arrivals) {
            least = Math.min(least, tree.cost(arrival));
        }
        return least;
    }

    boolean hasPath() {
        return !arrivals.isEmpty();
    }

    /** The nodes at rest in the goal, cheapest first. */
    List<Integer> arrivals() {
        return arrivals.stream().sorted(Comparator.comparingDouble(tree::cost)).toList();
    }
}
