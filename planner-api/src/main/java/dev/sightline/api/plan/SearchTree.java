package dev.sightline.api.plan;

import java.util.Arrays;

/** The nodes that a planner explored, for display. Immutable. */
public final class SearchTree {
    /** For a planner that has nothing to show. */
    public static final SearchTree EMPTY = new SearchTree(new double[0], new double[0], new int[0], 0);

    private final double[] x;
    private final double[] y;
    private final int[] parent;

    /** Copies the first {@code size} entries of each array. */
    public SearchTree(double[] x, double[] y, int[] parent, int size) {
        this.x = Arrays.copyOf(x, size);
        this.y = Arrays.copyOf(y, size);
        this.parent = Arrays.copyOf(parent, size);
    }

    /** The number of nodes. */
    public int size() {
        return parent.length;
    }

    /** A node's x. */
    public double x(int node) {
        return x[node];
    }

    /** A node's y. */
    public double y(int node) {
        return y[node];
    }

    /** A node's parent, or -1 for a root. */
    public int parent(int node) {
        return parent[node];
    }
}
