package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.world.Point;
import java.util.function.IntConsumer;

/**
 * Runs a branch along the guide for as long as nothing refuses or slows it. Most of a route needs no more, so the samples
 * are left for the places that do.
 */
final class Pursuit {
    /** It begins at the best node of so many samples, since whatever that node has lost stays lost. */
    private static final int SAMPLES_BETWEEN = 12;

    /** An edge drives this share of the way to its target, so that it turns before the guide does. */
    private static final double STRIDE = 0.45;

    private final Tree tree;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final GuidePath guide;
    private final Goal goal;
    private final double lead;

    private int samples;

    /** The point of the guide up to which the last run came. */
    private int passed;

    private int leader = Tree.NONE;
    private double leaderScore;

    Pursuit(Tree tree, Steerer steerer, PrimitiveSelector selector, GuidePath guide, Goal goal, double lead) {
        this.tree = tree;
        this.steerer = steerer;
        this.selector = selector;
        this.guide = guide;
        this.goal = goal;
        this.lead = lead;
        consider(Tree.ROOT);
    }

    /** Notes a node from which a run may begin. */
    void consider(int node) {
        int point = guide.beside(tree.x(node), tree.y(node), passed);
        if (point > passed && tree.failures(node) == 0) {
            Point target = target(point);
            double score = tree.cost(node)
                    + selector.estimate(node, target.x(), target.y())
                    - selector.bound(Math.min(guide.length(), point * GuidePath.SPACING + lead));
            if (leader == Tree.NONE || score < leaderScore) {
                leader = node;
                leaderScore = score;
            }
        }
    }

    /** Counts a sample, runs if it is time to, and hands over each node that this adds. */
    void afterSample(IntConsumer added) {
        if (++samples < SAMPLES_BETWEEN || leader == Tree.NONE) {
            return;
        }
        int node = leader;
        int point = guide.beside(tree.x(node), tree.y(node), passed);
        while (point > passed && !tree.link(node).arrives()) {
            passed = point;
            if (!advances(node, target(point))) {
                break;
            }
            node = tree.add(steerer.store());
            added.accept(node);
            point = guide.beside(tree.x(node), tree.y(node), passed);
        }
        samples = 0;
        leader = Tree.NONE;
    }

    private boolean advances(int node, Point target) {
        double heading = Math.atan2(target.y() - tree.y(node), target.x() - tree.x(node));
        return steerer.shape(node, selector.rolling(node, target.x(), target.y(), heading, STRIDE * lead, 1, 1))
                && steerer.check(false)
                && (steerer.endSpeed() >= tree.speed(node) || steerer.hasArrived());
    }

    private Point target(int point) {
        int ahead = point + (int) (lead / GuidePath.SPACING);
        return ahead < guide.size() ? guide.point(ahead) : new Point(goal.x(), goal.y());
    }
}
