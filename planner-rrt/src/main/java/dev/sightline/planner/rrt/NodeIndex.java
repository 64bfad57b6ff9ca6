package dev.sightline.planner.rrt;

import dev.sightline.api.world.Bounds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes nearest to a point. It is a k-d tree whose cells are halved when full, so its shape does not depend
 * on the order of insertion, which in a guided search runs along the route.
 */
final class NodeIndex {
    private static final int LEAF_SIZE = 16;

    /** A cell this small, m, is not halved; when full, its newest node replaces its oldest. */
    private static final double FINEST = 0.01;

    private static final class Cell {
        final double minX;
        final double minY;
        final double maxX;
        final double maxY;
        final boolean splitsX;
        final double middle;
        final int[] nodes = new int[LEAF_SIZE];
        final double[] places = new double[2 * LEAF_SIZE];
        int added;

        @Nullable
        Cell low;

        @Nullable
        Cell high;

        Cell(double minX, double minY, double maxX, double maxY) {
            this.minX = minX;
            this.minY = minY;
            this.maxX = maxX;
            this.maxY = maxY;
            splitsX = maxX - minX >= maxY - minY;
            middle = splitsX ? (minX + maxX) / 2 : (minY + maxY) / 2;
        }
    }

    private final Cell root;
    private final int[] found;
    private final double[] squared;
    private int wanted;
    private int count;

    /** An empty index whose queries find up to {@code neighbours} nodes. */
    NodeIndex(Bounds bounds, int neighbours) {
        root = new Cell(bounds.minX(), bounds.minY(), bounds.maxX(), bounds.maxY());
        found = new int[neighbours];
        squared = new double[neighbours];
    }

    void add(int node, double x, double y) {
        add(root, node, x, y);
    }

    private static void add(Cell from, int node, double x, double y) {
        Cell cell = from;
        while (cell.low != null && cell.high != null) {
            cell = (cell.splitsX ? x : y) < cell.middle ? cell.low : cell.high;
        }
        if (cell.added == LEAF_SIZE && cell.maxX - cell.minX + cell.maxY - cell.minY > 2 * FINEST) {
            split(cell);
            add(cell, node, x, y);
            return;
        }
        int slot = cell.added++ % LEAF_SIZE;
        cell.nodes[slot] = node;
        cell.places[2 * slot] = x;
        cell.places[2 * slot + 1] = y;
    }

    private static void split(Cell cell) {
        cell.low = new Cell(
                cell.minX, cell.minY, cell.splitsX ? cell.middle : cell.maxX, cell.splitsX ? cell.maxY : cell.middle);
        cell.high = new Cell(
                cell.splitsX ? cell.middle : cell.minX, cell.splitsX ? cell.minY : cell.middle, cell.maxX, cell.maxY);
        for (int slot = 0; slot < LEAF_SIZE; slot++) {
            add(cell, cell.nodes[slot], cell.places[2 * slot], cell.places[2 * slot + 1]);
        }
    }

    /** Searches for some nodes, and returns how many nodes {@link #found} has, nearest first. */
    int search(double x, double y, int neighbours) {
        wanted = neighbours;
        count = 0;
        Arrays.fill(squared, Double.POSITIVE_INFINITY);
        search(root, x, y, 0, 0);
        return count;
    }

    int found(int rank) {
        return found[rank];
    }

    /** The point is {@code gapX} and {@code gapY} outside the cell. */
    private void search(Cell cell, double x, double y, double gapX, double gapY) {
        Cell low = cell.low;
        Cell high = cell.high;
        if (low == null || high == null) {
            scan(cell, x, y);
            return;
        }
        double beyond = (cell.splitsX ? x : y) - cell.middle;
        search(beyond < 0 ? low : high, x, y, gapX, gapY);
        double farX = cell.splitsX ? beyond : gapX;
        double farY = cell.splitsX ? gapY : beyond;
        if (farX * farX + farY * farY < squared[wanted - 1]) {
            search(beyond < 0 ? high : low, x, y, farX, farY);
        }
    }

    private void scan(Cell leaf, double x, double y) {
        for (int slot = Math.min(leaf.added, LEAF_SIZE) - 1; slot >= 0; slot--) {
            double dx = leaf.places[2 * slot] - x;
            double dy = leaf.places[2 * slot + 1] - y;
            double distance = dx * dx + dy * dy;
            if (distance < squared[wanted - 1]) {
                int rank = count < wanted ? count++ : count - 1;
                for (; rank > 0 && squared[rank - 1] > distance; rank--) {
                    squared[rank] = squared[rank - 1];
                    found[rank] = found[rank - 1];
                }
                squared[rank] = distance;
                found[rank] = leaf.nodes[slot];
            }
        }
    }
}
