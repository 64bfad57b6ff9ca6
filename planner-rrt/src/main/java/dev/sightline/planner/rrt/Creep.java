package dev.sightline.planner.rrt;

import dev.sightline.api.world.Point;
import dev.sightline.planner.grid.FreeSpace;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Takes a stalled tree through a tight place the slow and sure way: stop, turn, look, and go straight along the guide. Random
 * samples find that only by luck, and shortcuts take out the stops that were not needed.
 */
final class Creep {
    /** A replan creeps after so many samples that came no farther along the guide. */
    static final int HURRIED = 24;

    /** A first plan has time to find a quicker way. */
    static final int PATIENT = 256;

    /** It tries another node after each so many more. */
    private static final int RETRY = 8;

    /** It begins at most this far from where the tree ends, m, and that distance counts double. */
    private static final double REACH = 3;

    private static final int MOST_LEGS = 6;

    // In points of the guide: the longest leg, how far behind the tree's end one may aim, and the gain that is enough.
    private static final int LONGEST_LEG = 12;
    private static final int MOST_BEHIND = 20;
    private static final int THROUGH = 5;

    /** A shorter leg has no direction to speak of, m. */
    private static final double SHORTEST_LEG = 0.05;

    private final Tree tree;
    private final Steerer steerer;
    private final PrimitiveSelector selector;
    private final GuidePath guide;
    private final FreeSpace space;
    private final int stall;
    private final BitSet tried = new BitSet();

    /** The point of the guide at which the tree ends. */
    private int front;

    private int vainSamples;

    Creep(Tree tree, Steerer steerer, PrimitiveSelector selector, GuidePath guide, FreeSpace space, int stall) {
        this.stall = stall;
        this.tree = tree;
        this.steerer = steerer;
        this.selector = selector;
        this.guide = guide;
        this.space = space;
    }

    /** Counts a sample, creeps if it is time to, and hands over each node that this adds. */
    void afterSample(IntConsumer added) {
        vainSamples = guide.reached() > front ? 0 : vainSamples + 1;
        front = guide.reached();
        if (vainSamples >= stall && (vainSamples - stall) % RETRY == 0 && selector.mayPivot()) {
            creepFrom(cheapestUntried(), added);
        }
    }

    private int cheapestUntried() {
        Point end = guide.point(front);
        int best = Tree.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int node = tried.nextClearBit(0); node < tree.size(); node = tried.nextClearBit(node + 1)) {
            double distance = tree.distance(node, end.x(), end.y());
            double score = tree.cost(node) + selector.bound(2 * distance);
            if (distance < REACH
                    && score < least
                    && steerer.canStopAt(node)
                    && !space.hasWallBetween(placeOf(node), end)) {
                least = score;
                best = node;
            }
        }
        return best;
    }

    private void creepFrom(int first, IntConsumer added) {
        int node = first;
        int point = Math.max(0, front - MOST_BEHIND);
        for (int leg = 0; node != Tree.NONE && leg < MOST_LEGS && guide.reached() < front + THROUGH; leg++) {
            tried.set(node);
            int next = farthestInLine(placeOf(node), point);
            if (next == point || !reaches(node, guide.point(next))) {
                return;
            }
            point = next;
            node = tree.add(steerer.store());
            added.accept(node);
            if (tree.link(node).arrives()) {
                return;
            }
        }
    }

    /** The farthest point that a straight leg leads to; {@code passed} if there is none after that. */
    private int farthestInLine(Point from, int passed) {
        double needed = Math.min(space.keep(), space.room(from.x(), from.y()));
        int point = Math.min(guide.size() - 1, Math.max(passed, front) + LONGEST_LEG);
        while (point > passed && !space.isOpen(from, guide.point(point), needed)) {
            point--;
        }
        return point;
    }

    private boolean reaches(int node, Point target) {
        double length = tree.distance(node, target.x(), target.y());
        double heading = Math.atan2(target.y() - tree.y(node), target.x() - tree.x(node));
        var straight = new MotionPrimitive(target.x(), target.y(), heading, 1, length, 1);
        return length >= SHORTEST_LEG
                && selector.pivots(node, target.x(), target.y()).stream()
                        .anyMatch(pivot -> steerer.shape(node, straight.withPivot(pivot)) && steerer.check(false));
    }

    private Point placeOf(int node) {
        return new Point(tree.x(node), tree.y(node));
    }
}
