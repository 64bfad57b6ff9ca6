package dev.sightline.planner.rrt;

import dev.sightline.api.plan.SearchTree;
import dev.sightline.planner.motion.PoseBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The nodes of a search, as parallel arrays. Each owns the poses of the edge that leads to it, and ends at the last.
 */
final class Tree {
    static final int ROOT = 0;
    static final int NONE = -1;

    private static final int X = 0;
    private static final int Y = 1;
    private static final int COS = 2;
    private static final int SIN = 3;
    private static final int HEADING = 4;
    private static final int SPEED = 5;
    private static final int ARC = 6;
    private static final int COST = 7;
    private static final int STRIDE = 8;

    private final PoseBuffer poses = new PoseBuffer();
    private final List<Link> links = new ArrayList<>();

    /** What searches read of each node, in one cache line. */
    private double[] states = new double[256 * STRIDE];

    private int[] firstChild = new int[256];
    private int[] nextSibling = new int[256];
    private int[] failures = new int[256];

    /** A node's edge: {@code count} of the tree's poses, starting at {@code first}. */
    record Link(int parent, MotionPrimitive primitive, int first, int count, double cost, boolean arrives) {}

    void clear() {
        poses.truncate(0);
        links.clear();
    }

    int size() {
        return links.size();
    }

    PoseBuffer poses() {
        return poses;
    }

    /**
     * Stores the poses of an edge, from {@code from} to the end of a list, for a node that is added or rewired next.
     */
    Link store(int parent, MotionPrimitive primitive, PoseBuffer source, int from, double cost, boolean arrives) {
        int first = poses.size();
        poses.append(source, from, source.size() - from);
        return new Link(parent, primitive, first, source.size() - from, cost, arrives);
    }

    int add(Link link) {
        int node = size();
        if (node == failures.length) {
            states = Arrays.copyOf(states, 2 * node * STRIDE);
            firstChild = Arrays.copyOf(firstChild, 2 * node);
            nextSibling = Arrays.copyOf(nextSibling, 2 * node);
            failures = Arrays.copyOf(failures, 2 * node);
        }
        links.add(link);
        firstChild[node] = NONE;
        failures[node] = 0;
        attach(node, link);
        return node;
    }

    /** Gives a node another edge, from the same parent or a new one. */
    void relink(int node, Link link) {
        detach(node);
        links.set(node, link);
        attach(node, link);
    }

    /** Removes the nodes that were added last, and their poses. */
    void truncate(int kept) {
        for (int node = size() - 1; node >= kept; node--) {
            detach(node);
            poses.truncate(links.remove(node).first());
        }
    }

    private void attach(int node, Link link) {
        if (link.parent() != NONE) {
            nextSibling[node] = firstChild[link.parent()];
            firstChild[link.parent()] = node;
        }
        int end = link.first() + link.count() - 1;
        int at = node * STRIDE;
        states[at + X] = poses.x(end);
        states[at + Y] = poses.y(end);
        states[at + COS] = poses.cos(end);
        states[at + SIN] = poses.sin(end);
        states[at + HEADING] = poses.heading(end);
        states[at + SPEED] = poses.speed(end);
        states[at + ARC] = poses.arc(end);
        states[at + COST] = link.cost();
    }

    private void detach(int node) {
        int parent = parent(node);
        if (firstChild[parent] == node) {
            firstChild[parent] = nextSibling[node];
            return;
        }
        int sibling = firstChild[parent];
        while (nextSibling[sibling] != node) {
            sibling = nextSibling[sibling];
        }
        nextSibling[sibling] = nextSibling[node];
    }

    Link link(int node) {
        return links.get(node);
    }

    int parent(int node) {
        return links.get(node).parent();
    }

    double x(int node) {
        return states[node * STRIDE + X];
    }

    double y(int node) {
        return states[node * STRIDE + Y];
    }

    double cos(int node) {
        return states[node * STRIDE + COS];
    }

    double sin(int node) {
        return states[node * STRIDE + SIN];
    }

    double heading(int node) {
        return states[node * STRIDE + HEADING];
    }

    /** Of the motion that ends at a node: 1 forwards, -1 backwards. */
    double direction(int node) {
        Link link = links.get(node);
        return poses.direction(link.first() + link.count() - 1);
    }

    /** The heading of a motion through a node in a direction. */
    double course(int node, double direction) {
        return direction > 0 ? heading(node) : heading(node) + Math.PI;
    }

    double speed(int node) {
        return states[node * STRIDE + SPEED];
    }

    double arc(int node) {
        return states[node * STRIDE + ARC];
    }

    double cost(int node) {
        return states[node * STRIDE + COST];
    }

    double distance(int node, double x, double y) {
        return Math.sqrt((x - x(node)) * (x - x(node)) + (y - y(node)) * (y - y(node)));
    }

    /** How often steering from a node has been refused. */
    int failures(int node) {
        return failures[node];
    }

    void noteFailure(int node) {
        failures[node]++;
    }

    /** Lists a node and its descendants, parents first, and returns how many; NONE if they do not fit. */
    int subtree(int node, int[] into) {
        int count = 0;
        into[count++] = node;
        for (int i = 0; i < count; i++) {
            for (int child = firstChild[into[i]]; child != NONE; child = nextSibling[child]) {
                if (count == into.length) {
                    return NONE;
                }
                into[count++] = child;
            }
        }
        return count;
    }

    /** The nodes from the root to a node. */
    int[] pathTo(int node) {
        int depth = 0;
        for (int at = node; at != NONE; at = parent(at)) {
            depth++;
        }
        int[] path = new int[depth];
        for (int at = node; at != NONE; at = parent(at)) {
            path[--depth] = at;
        }
        return path;
    }

    SearchTree picture() {
        double[] x = new double[size()];
        double[] y = new double[size()];
        int[] parent = new int[size()];
        for (int node = 0; node < size(); node++) {
            x[node] = x(node);
            y[node] = y(node);
            parent[node] = parent(node);
        }
        return new SearchTree(x, y, parent, size());
    }
}
