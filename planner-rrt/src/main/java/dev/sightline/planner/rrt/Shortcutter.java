package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.plan.Edge;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a finished path by trial: it changes a primitive or joins several, steers the rest again from there under
 * the same constraints, and keeps the result if it costs less. Trial edges are nodes at the end of the tree.
 */
final class Shortcutter {
    /** A trial that is behind by this much, as metres at top speed, once it has rejoined the path is dropped. */
    private static final double HOPELESS = 0.002;

    /** The changed edge itself may be behind by this much, in the same unit: the next can still win it back. */
    private static final double FIRST_EDGE_SLACK = 0.1;

    /**
     * One draw from 0 to 1 picks the kind of trial: below the first bound it joins edges, below the second it moves a
     * node, below the third it cuts an edge short, and above that it varies an edge's radius or looks.
     */
    private static final double JOIN_BELOW = 0.35;

    private static final double MOVE_BELOW = 0.65;
    private static final double CUT_BELOW = 0.8;

    /** The chance that a trial is made where the path is slow, and not just anywhere. */
    private static final double FOCUS_CHANCE = 0.3;

    /** The most edges that one trial joins. */
    private static final int MAX_JOINED = 4;

    /** A cut keeps at least this share of its edge. */
    private static final double MIN_CUT_SHARE = 0.4;

    /** A node moves on a scale of this, m, plus the range times a squared draw, so that most moves are small. */
    private static final double MIN_SCATTER = 0.03;

    private static final double SCATTER_RANGE = 0.6;

    /** A moved node's heading changes by up to this, rad, for each metre of that scale. */
    private static final double HEADING_SCATTER = 0.7;

    /** A join turns with at least this share of the widest radius that could reach its target. */
    private static final double MIN_RADIUS_SHARE = 0.1;

    /** The chance that a join keeps the pivot of the edge that it replaces. The rest try to do without it. */
    private static final double KEEP_PIVOT_CHANCE = 0.6;

    /** A radius is varied by a factor in this range: mostly wider, which is faster. */
    private static final double MIN_RADIUS_FACTOR = 0.7;

    private static final double MAX_RADIUS_FACTOR = 1.6;

    /** A look shrinks by a factor in this range, held to 0 to 1, so that some looks vanish and some stay whole. */
    private static final double MIN_LOOK_FACTOR = -0.2;

    private static final double MAX_LOOK_FACTOR = 1.3;

    private final Tree tree;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final PlanningLimits limits;
    private final SplittableRandom random;
    private int[] path;
    private int steered;

    Shortcutter(
            Tree tree,
            Steerer steerer,
            PrimitiveSelector selector,
            PlanningLimits limits,
            SplittableRandom random,
            int goalNode) {
        this.tree = tree;
        this.steerer = steerer;
        this.selector = selector;
        this.limits = limits;
        this.random = random;
        path = tree.pathTo(goalNode);
    }

    int goalNode() {
        return path[path.length - 1];
    }

    /** Returns how many edges it steered. */
    int tryOnce() {
        if (path.length < 2) {
            return 0;
        }
        steered = 0;
        int at = random.nextDouble() < FOCUS_CHANCE ? whereTimeIsLost() : 1 + random.nextInt(path.length - 1);
        int parent = path[at - 1];
        MotionPrimitive primitive = tree.link(path[at]).primitive();
        double draw = random.nextDouble();
        if (draw < JOIN_BELOW) {
            int to = Math.min(path.length - 1, at + random.nextInt(MAX_JOINED));
            attempt(parent, to, join(parent, path[to], 0, primitive.pivot()));
        } else if (draw < MOVE_BELOW) {
            attempt(parent, at, join(parent, path[at], anyScale(), primitive.pivot()));
        } else if (draw < CUT_BELOW && at + 1 < path.length) {
            attempt(
                    parent,
                    at,
                    primitive.withLength(
                            (tree.arc(path[at]) - tree.arc(parent)) * random.nextDouble(MIN_CUT_SHARE, 1)));
        } else {
            attempt(parent, at, vary(primitive));
        }
        return steered;
    }

    /** An edge, drawn by what it costs beyond its length, or the one before it. */
    private int whereTimeIsLost() {
        double drawn = random.nextDouble() * lossUntil(path.length - 2);
        int at = 1;
        while (at < path.length - 1 && lossUntil(at) < drawn) {
            at++;
        }
        return Math.max(1, at - random.nextInt(2));
    }

    private double lossUntil(int at) {
        int node = path[at];
        return tree.cost(node)
                - tree.cost(Tree.ROOT)
                + selector.lag(tree.speed(node))
                - selector.lag(tree.speed(Tree.ROOT))
                - selector.bound(tree.arc(node) - tree.arc(Tree.ROOT));
    }

    private double anyScale() {
        double draw = random.nextDouble();
        return MIN_SCATTER + SCATTER_RANGE * draw * draw;
    }

    /** One primitive to a node's place, or to one up to {@code scatter} metres from it. It may keep the pivot. */
    private MotionPrimitive join(int parent, int node, double scatter, MotionPrimitive.@Nullable Pivot pivot) {
        boolean last = tree.link(node).arrives();
        double direction = tree.direction(node);
        double beyond = last ? direction * limits.step() * 2 : 0;
        double x = tree.x(node) + scatter * random.nextDouble(-1, 1) + beyond * tree.cos(node);
        double y = tree.y(node) + scatter * random.nextDouble(-1, 1) + beyond * tree.sin(node);
        double length = 2 * tree.distance(parent, x, y);
        MotionPrimitive primitive = selector.rolling(
                parent,
                x,
                y,
                tree.course(node, direction) + scatter * random.nextDouble(-HEADING_SCATTER, HEADING_SCATTER),
                length,
                random.nextDouble(MIN_RADIUS_SHARE, 1),
                direction);
        if (random.nextBoolean()) {
            primitive = new MotionPrimitive(
                    x,
                    y,
                    selector.tangentHeading(parent, x, y, primitive.radius(), direction),
                    primitive.radius(),
                    length,
                    direction);
        }

        return pivot != null && random.nextDouble() < KEEP_PIVOT_CHANCE ? primitive.withPivot(pivot) : primitive;
    }

    private MotionPrimitive vary(MotionPrimitive primitive) {
        MotionPrimitive.Pivot pivot = primitive.pivot();
        if (pivot != null) {
            return primitive.withPivot(new MotionPrimitive.Pivot(shrink(pivot.left()), shrink(pivot.right())));
        }
        return primitive.withRadius(Math.max(
                selector.minRadius(), primitive.radius() * random.nextDouble(MIN_RADIUS_FACTOR, MAX_RADIUS_FACTOR)));
    }

    private double shrink(double look) {
        return look * Math.max(0, Math.min(1, random.nextDouble(MIN_LOOK_FACTOR, MAX_LOOK_FACTOR)));
    }

    /** Steers {@code first} in place of the primitives up to {@code replaced}, then the remaining primitives. */
    private void attempt(int parent, int replaced, MotionPrimitive first) {
        int kept = tree.size();
        double best = tree.cost(goalNode());
        int node = parent;
        for (int at = replaced; at < path.length; at++) {
            MotionPrimitive primitive =
                    at == replaced ? first : tree.link(path[at]).primitive();
            boolean rejoined = at > replaced;
            steered++;
            if (!steerer.shape(node, primitive)
                    || isBehind(path[at], rejoined, best)
                    || !steerer.check(false)
                    || isBehind(path[at], rejoined, best)) {
                break;
            }
            node = tree.add(steerer.store());
            if (tree.link(node).arrives()) {
                path = tree.pathTo(node);
                return;
            }
        }
        tree.truncate(kept);
    }

    /** Whether the edge in hand, against the node that it stands in for, shows the trial to be no gain. */
    private boolean isBehind(int old, boolean rejoined, double best) {
        if (steerer.hasArrived()) {
            return !(steerer.cost() < best);
        }
        Edge end = steerer.end();
        double direction = tree.link(old).primitive().direction();
        double lead = direction * ((end.x() - tree.x(old)) * tree.cos(old) + (end.y() - tree.y(old)) * tree.sin(old));
        double loss = steerer.cost()
                + selector.lag(steerer.endSpeed())
                - tree.cost(old)
                - selector.lag(tree.speed(old))
                - selector.bound(lead);
        double offLine = Math.abs((end.y() - tree.y(old)) * tree.cos(old) - (end.x() - tree.x(old)) * tree.sin(old));
        double skew = Math.abs(Angles.wrap(end.heading() - tree.course(old, direction)));
        return loss > selector.bound(offLine + (rejoined ? -HOPELESS : FIRST_EDGE_SLACK)) + selector.turning(skew);
    }
}
