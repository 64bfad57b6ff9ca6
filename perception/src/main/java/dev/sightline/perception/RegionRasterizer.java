package dev.sightline.perception;

import dev.sightline.api.world.Bounds;
import java.util.Arrays;

/**
 * Marks the cells that lie wholly inside a region, given its boundary edges in any order. A cell is inside when an odd
 * number of edges pass below it and none touches it. The work grows with the perimeter and a 64th of the area.
 */
final class RegionRasterizer {
    private final SeenGrid grid;
    private long[] crossings = new long[0];
    private long[] touched = new long[0];
    private int firstColumn;
    private int firstRow;
    private int columns;
    private int rows;

    RegionRasterizer(SeenGrid grid) {
        this.grid = grid;
    }

    /** Starts a region that lies within an area. */
    void begin(Bounds area) {
        firstColumn = (int) Math.floor(grid.cellX(area.minX()) - 1) >> 6;
        firstRow = (int) Math.floor(grid.cellY(area.minY()) - 1) >> 6;
        columns = ((int) Math.floor(grid.cellX(area.maxX()) + 1) >> 6) - firstColumn + 1;
        rows = ((int) Math.floor(grid.cellY(area.maxY()) + 1) >> 6) - firstRow + 1;
        int words = columns * rows * SeenGrid.TILE;
        if (crossings.length < words) {
            crossings = new long[words];
            touched = new long[words];
        }
        Arrays.fill(crossings, 0, words, 0);
        Arrays.fill(touched, 0, words, 0);
    }

    /** Adds an edge. Edges that meet must give the very same coordinates for their shared corner. */
    void edge(double x1, double y1, double x2, double y2) {
        if (y2 < y1) {
            edge(x2, y2, x1, y1);
            return;
        }
        double u1 = grid.cellX(x1) - firstColumn * SeenGrid.TILE;
        double u2 = grid.cellX(x2) - firstColumn * SeenGrid.TILE;
        double v1 = grid.cellY(y1) - firstRow * SeenGrid.TILE;
        double v2 = grid.cellY(y2) - firstRow * SeenGrid.TILE;
        double slope = (u2 - u1) / (v2 - v1);
        int enters = (int) u1;
        int lastRow = (int) v2;
        for (int row = (int) v1; row < lastRow; row++) {
            int leaves = (int) (u1 + (row + 1 - v1) * slope);
            touch(row, enters, leaves);
            enters = leaves;
        }
        touch(lastRow, enters, (int) u2);
    }

    /** The edge runs between two cells of a row, and so crosses the left side of each but the leftmost. */
    private void touch(int row, int oneEnd, int otherEnd) {
        int from = Math.min(oneEnd, otherEnd);
        int to = Math.max(oneEnd, otherEnd);
        long cells = -1L << from;
        long crossed = cells << 1;
        int word = row * columns + (from >> 6);
        for (int last = row * columns + (to >> 6); word < last; word++) {
            touched[word] |= cells;
            crossings[word] ^= crossed;
            cells = -1L;
            crossed = -1L;
        }
        long upToEnd = -1L >>> (63 - (to & 63));
        touched[word] |= cells & upToEnd;
        crossings[word] ^= crossed & upToEnd;
    }

    /** Fills the region into the grid. */
    void finish() {
        int words = columns * rows * SeenGrid.TILE;
        for (int column = 0; column < columns; column++) {
            long inside = 0;
            for (int at = column; at < words; at += columns) {
                inside ^= crossings[at];
                crossings[at] = inside & ~touched[at];
            }
        }
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                grid.add(
                        firstColumn + column,
                        firstRow + row,
                        crossings,
                        row * SeenGrid.TILE * columns + column,
                        columns);
            }
        }
    }
}
