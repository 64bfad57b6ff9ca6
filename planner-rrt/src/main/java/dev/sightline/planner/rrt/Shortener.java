package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.plan.Edge;
import dev.sightline.planner.motion.Limits;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a finished path by trial: it changes a leg or joins several, steers the rest again from there under the same
 * constraints, and keeps the result if it costs less. Trial edges are nodes at the end of the tree.
 */
final class Shortener {
    /** A trial that is behind by this much, as metres at top speed, once it has rejoined the path is dropped. */
    private static final double HOPELESS = 0.002;

    private final Tree tree;
    private final Steerer steerer;
    private final Moves moves;
    private final Limits limits;
    private final SplittableRandom random;
    private int[] path;

    Shortener(Tree tree, Steerer steerer, Moves moves, Limits limits, SplittableRandom random, int goalNode) {
        this.tree = tree;
        this.steerer = steerer;
        this.moves = moves;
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
        Leg leg = tree.link(path[at]).leg();
        double draw = random.nextDouble();
        if (draw < 0.35) {
            int to = Math.min(path.length - 1, at + random.nextInt(4));
            attempt(parent, to, join(parent, path[to], 0, leg.pivot()));
        } else if (draw < 0.65) {
            attempt(parent, at, join(parent, path[at], anyScale(), leg.pivot()));
        } else if (draw < 0.8 && at + 1 < path.length) {
            attempt(parent, at, leg.withLength((tree.arc(path[at]) - tree.arc(parent)) * random.nextDouble(0.4, 1)));
        } else {
            attempt(parent, at, vary(leg));
        }
    }

    private double anyScale() {
        double draw = random.nextDouble();
        return 0.03 + 0.6 * draw * draw;
    }

    /** One leg to a node's place, or to one up to {@code scatter} metres from it. It may keep the pivot. */
    private Leg join(int parent, int node, double scatter, Leg.@Nullable Pivot pivot) {
        boolean last = tree.link(node).arrives();
        double x = tree.x(node) + scatter * random.nextDouble(-1, 1) + (last ? limits.step() * 2 * tree.cos(node) : 0);
        double y = tree.y(node) + scatter * random.nextDouble(-1, 1) + (last ? limits.step() * 2 * tree.sin(node) : 0);
        double length = 2 * tree.distance(parent, x, y);
        Leg leg = moves.rolling(
                parent,
                x,
                y,
                tree.heading(node) + scatter * random.nextDouble(-0.7, 0.7),
                length,
                random.nextDouble(0.1, 1));
        if (random.nextBoolean()) {
            leg = new Leg(x, y, moves.tangentHeading(parent, x, y, leg.radius()), leg.radius(), length, null, null);
        }

        return pivot != null && random.nextDouble() < 0.6 ? leg.withPivot(pivot) : leg;
    }

    private Leg vary(Leg leg) {
        Leg.Pivot pivot = leg.pivot();
        if (pivot != null) {
            return leg.withPivot(new Leg.Pivot(shrink(pivot.left()), shrink(pivot.right())));
        }
        return leg.withRadius(Math.max(moves.minRadius(), leg.radius() * random.nextDouble(0.7, 1.6)));
    }

    private double shrink(double look) {
        return look * Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.3)));
    }

    /** Steers {@code first} in place of the legs up to {@code replaced}, then the remaining legs. */
    private void attempt(int parent, int replaced, Leg first) {
        int kept = tree.size();
        double best = tree.cost(goalNode());
        int node = parent;
        for (int at = replaced; at < path.length; at++) {
            Leg leg = at == replaced ? first : tree.link(path[at]).leg();
            boolean rejoined = at > replaced;
            if (!steerer.shape(node, leg)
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
                + moves.lag(steerer.endSpeed())
                - tree.cost(old)
                - moves.lag(tree.speed(old))
                - moves.bound(lead);
        double offLine = Math.abs((end.y() - tree.y(old)) * tree.cos(old) - (end.x() - tree.x(old)) * tree.sin(old));
        double skew = Math.abs(Angles.wrap(end.heading() - tree.heading(old)));
        return loss > moves.bound(offLine + (rejoined ? -HOPELESS : 0.1)) + moves.turning(skew);
    }
}
