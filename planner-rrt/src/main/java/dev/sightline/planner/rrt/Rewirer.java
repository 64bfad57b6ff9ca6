package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.plan.Edge;

/** The paper's ChooseParent and Rewire (Algorithms 2 and 3), for steering that does not arrive exactly. */
final class Rewirer {
    /** An edge has reached a node if it ends this near, in metres and radians. */
    private static final double NEAR = 0.2;

    /** A node with more descendants is not rewired, since each would have to be steered and checked again. */
    private static final int MAX_SUBTREE = 5;

    /** Ancestors beyond the parent that are candidates too, since they straighten a branch. */
    private static final int ANCESTORS = 2;

    /** Two nodes are joined only if both head along the line between them to this cosine: within 37 degrees. */
    private static final double FACING_COSINE = 0.8;

    /** A new edge may be this many times as long as the straight line. */
    private static final double MAX_DETOUR = 1.5;

    /** It turns with this share of the widest radius that could reach the node, which leaves room to line up. */
    private static final double RADIUS_SHARE = 0.5;

    /**
     * How hard to try.
     *
     * @param neighbours how many nearby nodes to consider
     * @param tries the most candidates to steer
     * @param worthwhile the least gain, as metres at top speed, that pays for a steer and its checks
     */
    record Effort(int neighbours, int tries, double worthwhile) {
        /** A uniform sample's parent was chosen for being near, so there is much to gain. */
        static final Effort FULL = new Effort(Search.NEIGHBOURS, 2, 0.1);

        /** A guided sample's parent was chosen by its cost already, and shortcuts collect the small gains. */
        static final Effort LIGHT = new Effort(Search.NEIGHBOURS / 2, 1, 0.5);
    }

    private final Tree tree;
    private final NodeIndex index;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final double lead;
    private final int[] candidates = new int[Search.NEIGHBOURS + ANCESTORS];
    private final double[] promise = new double[candidates.length];
    private final int[] subtree = new int[MAX_SUBTREE];
    private final Tree.Link[] undo = new Tree.Link[MAX_SUBTREE];

    Rewirer(Tree tree, NodeIndex index, Steerer steerer, PrimitiveSelector selector, double maxEdge) {
        this.tree = tree;
        this.index = index;
        this.steerer = steerer;
        this.selector = selector;
        this.lead = maxEdge / 2;
    }

    /** Gives a new node the cheapest parent among the nodes behind it and its own ancestors. */
    void chooseParent(int node, Effort effort) {
        int count = index.search(
                tree.x(node) - lead * tree.cos(node), tree.y(node) - lead * tree.sin(node), effort.neighbours());
        for (int i = 0; i < count; i++) {
            candidates[i] = index.found(i);
        }
        int most = effort.neighbours() + ANCESTORS;
        for (int ancestor = tree.parent(tree.parent(node));
                ancestor != Tree.NONE && count < most;
                ancestor = tree.parent(ancestor)) {
            candidates[count++] = ancestor;
        }
        for (int i = 0; i < count; i++) {
            promise[i] = candidates[i] == tree.parent(node) ? 0 : gainBound(candidates[i], node, effort);
        }
        for (int tries = 0; tries < effort.tries(); tries++) {
            int parent = takeMostPromising(count);
            if (parent == Tree.NONE || reconnect(parent, node, effort)) {
                return;
            }
        }
    }

    /** Makes a new node the parent of those ahead of it that it reaches more cheaply. */
    void rewire(int node, Effort effort) {
        if (tree.link(node).arrives()) {
            return;
        }
        int count = index.search(
                tree.x(node) + lead * tree.cos(node), tree.y(node) + lead * tree.sin(node), effort.neighbours());
        for (int i = 0; i < count; i++) {
            candidates[i] = index.found(i);
            promise[i] = gainBound(node, candidates[i], effort);
        }
        for (int tries = 0; tries < effort.tries(); tries++) {
            int neighbour = takeMostPromising(count);
            if (neighbour != Tree.NONE) {
                reconnect(node, neighbour, effort);
            }
        }
    }

    /**
     * The most that a node can gain from a parent; zero if the parent cannot turn to its pose. A descendant costs more
     * than its ancestor, so it never promises a gain, and no cycle can form.
     */
    private double gainBound(int parent, int node, Effort effort) {
        double dx = tree.x(node) - tree.x(parent);
        double dy = tree.y(node) - tree.y(parent);
        double distance = Math.sqrt(dx * dx + dy * dy);
        double gain = tree.cost(node) - tree.cost(parent) - selector.bound(distance + effort.worthwhile());
        boolean faces = dx * tree.cos(parent) + dy * tree.sin(parent) > FACING_COSINE * distance
                && dx * tree.cos(node) + dy * tree.sin(node) > FACING_COSINE * distance;
        return gain > 0 && faces
                ? gain
                        + selector.lag(tree.speed(node))
                        - Math.min(selector.lag(tree.speed(parent)), selector.lag(tree.speed(node)))
                : 0;
    }

    private int takeMostPromising(int count) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = promise[i] > promise[best] ? i : best;
        }
        if (count == 0 || promise[best] <= 0) {
            return Tree.NONE;
        }
        promise[best] = 0;
        return candidates[best];
    }

    /**
     * Moves a node under a new parent if that is cheaper, and if all its descendants can follow; else changes nothing.
     */
    private boolean reconnect(int parent, int node, Effort effort) {
        int count = tree.subtree(node, subtree);
        double length = MAX_DETOUR * tree.distance(parent, tree.x(node), tree.y(node));
        MotionPrimitive primitive =
                selector.rolling(parent, tree.x(node), tree.y(node), tree.heading(node), length, RADIUS_SHARE, 1);
        if (count == Tree.NONE || !follow(parent, node, primitive, selector.bound(effort.worthwhile()), 0)) {
            return false;
        }
        for (int i = 1; i < count; i++) {
            if (!follow(
                    tree.parent(subtree[i]), subtree[i], tree.link(subtree[i]).primitive(), 0, i)) {
                for (int done = i - 1; done >= 0; done--) {
                    tree.relink(subtree[done], undo[done]);
                }
                return false;
            }
        }
        return true;
    }

    /** Steers a node's edge anew, and keeps it if it ends in the node's place for less. */
    private boolean follow(int parent, int node, MotionPrimitive primitive, double margin, int undoSlot) {
        if (!steerer.shape(parent, primitive)
                || steerer.hasArrived() != tree.link(node).arrives()) {
            return false;
        }
        Edge end = steerer.end();
        double miss = tree.distance(node, end.x(), end.y());
        if (miss > NEAR || Math.abs(Angles.wrap(end.heading() - tree.course(node, primitive.direction()))) > NEAR) {
            return false;
        }
        double budget = tree.cost(node) - margin - (margin > 0 ? selector.bound(miss / 2) : 0);
        if (!isWithin(budget, node) || !steerer.check(false) || !isWithin(budget, node)) {
            return false;
        }
        undo[undoSlot] = tree.link(node);
        tree.relink(node, steerer.store());
        return true;
    }

    private boolean isWithin(double budget, int node) {
        return steerer.cost() + Math.max(0, selector.lag(steerer.endSpeed()) - selector.lag(tree.speed(node))) < budget;
    }
}
