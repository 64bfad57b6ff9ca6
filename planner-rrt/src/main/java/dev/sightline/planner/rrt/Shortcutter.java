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

    private final Tree tree;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final PlanningLimits limits;
    private final SplittableRandom random;
    private int[] path;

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

    void tryOnce() {
        if (path.length < 2) {
            return;
        }
        int at = 1 + random.nextInt(path.length - 1);
        int parent = path[at - 1];
        MotionPrimitive primitive = tree.link(path[at]).primitive();
        double draw = random.nextDouble();
        if (draw < 0.35) {
            int to = Math.min(path.length - 1, at + random.nextInt(4));
            attempt(parent, to, join(parent, path[to], 0, primitive.pivot()));
        } else if (draw < 0.65) {
            attempt(parent, at, join(parent, path[at], anyScale(), primitive.pivot()));
        } else if (draw < 0.8 && at + 1 < path.length) {
            attempt(
                    parent,
                    at,
                    primitive.withLength((tree.arc(path[at]) - tree.arc(parent)) * random.nextDouble(0.4, 1)));
        } else {
            attempt(parent, at, vary(primitive));
        }
    }

    private double anyScale() {
        double draw = random.nextDouble();
        return 0.03 + 0.6 * draw * draw;
    }

    /** One primitive to a node's place, or to one up to {@code scatter} metres from it. It may keep the pivot. */
    private MotionPrimitive join(int parent, int node, double scatter, MotionPrimitive.@Nullable Pivot pivot) {
        boolean last = tree.link(node).arrives();
        double x = tree.x(node) + scatter * random.nextDouble(-1, 1) + (last ? limits.step() * 2 * tree.cos(node) : 0);
        double y = tree.y(node) + scatter * random.nextDouble(-1, 1) + (last ? limits.step() * 2 * tree.sin(node) : 0);
        double length = 2 * tree.distance(parent, x, y);
        MotionPrimitive primitive = selector.rolling(
                parent,
                x,
                y,
                tree.heading(node) + scatter * random.nextDouble(-0.7, 0.7),
                length,
                random.nextDouble(0.1, 1));
        if (random.nextBoolean()) {
            primitive = new MotionPrimitive(
                    x,
                    y,
                    selector.tangentHeading(parent, x, y, primitive.radius()),
                    primitive.radius(),
                    length,
                    null,
                    null);
        }

        return pivot != null && random.nextDouble() < 0.6 ? primitive.withPivot(pivot) : primitive;
    }

    private MotionPrimitive vary(MotionPrimitive primitive) {
        MotionPrimitive.Pivot pivot = primitive.pivot();
        if (pivot != null) {
            return primitive.withPivot(new MotionPrimitive.Pivot(shrink(pivot.left()), shrink(pivot.right())));
        }
        return primitive.withRadius(Math.max(selector.minRadius(), primitive.radius() * random.nextDouble(0.7, 1.6)));
    }

    private double shrink(double look) {
        return look * Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.3)));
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
        double lead = (end.x() - tree.x(old)) * tree.cos(old) + (end.y() - tree.y(old)) * tree.sin(old);
        double loss = steerer.cost()
                + selector.lag(steerer.endSpeed())
                - tree.cost(old)
                - selector.lag(tree.speed(old))
                - selector.bound(lead);
        double offLine = Math.abs((end.y() - tree.y(old)) * tree.cos(old) - (end.x() - tree.x(old)) * tree.sin(old));
        double skew = Math.abs(Angles.wrap(end.heading() - tree.heading(old)));
        return loss > selector.bound(offLine + (rejoined ? -HOPELESS : 0.1)) + selector.turning(skew);
    }
}
