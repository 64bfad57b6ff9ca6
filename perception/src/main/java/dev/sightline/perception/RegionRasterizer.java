package dev.sightline.perception;

import dev.sightline.api.world.Bounds;
import java.util.Arrays;

/**
 * Marks the cells that lie wholly inside a region, given its boundary edges in any order. A cell is inside when an odd
 * number of edges pass below it and none touches it. An edge is followed cell by cell only through tiles that are not yet all
 * seen, so the work grows with the frontier and hardly with the area.
 */
final class RegionRasterizer {
    private static final int TILE = SeenGrid.TILE;

    private final SeenGrid grid;

    /** For each line of each tile. They are all zero between regions. */
    private long[] crossings = new long[0];

    private long[] touched = new long[0];

    /** For each tile, the columns of cells in which an odd number of edges pass through it. */
    private long[] parity = new long[0];

    private boolean[] isSeen = new boolean[0];
    private boolean[] isTraced = new boolean[0];
    private final long[] inside = new long[TILE];
    private int firstColumn;
    private int firstRow;
    private int columns;
    private int rows;

    RegionRasterizer(SeenGrid grid) {
        this.grid = grid;
    }

    /** Starts a region that lies within an area. */
    void begin(Bounds area) {
        firstColumn = (int) Math.floor(grid.cellX(area.minX()) - 2) >> 6;
        firstRow = (int) Math.floor(grid.cellY(area.minY()) - 2) >> 6;
        columns = ((int) Math.floor(grid.cellX(area.maxX()) + 2) >> 6) - firstColumn + 1;
        rows = ((int) Math.floor(grid.cellY(area.maxY()) + 2) >> 6) - firstRow + 1;
        int tiles = columns * rows;
        if (parity.length < tiles) {
            crossings = new long[tiles * TILE];
            touched = new long[tiles * TILE];
            parity = new long[tiles];
            isSeen = new boolean[tiles];
            isTraced = new boolean[tiles];
        }
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                isSeen[row * columns + column] = grid.isComplete(firstColumn + column, firstRow + row);
            }
        }
    }

    /** Adds an edge. Edges that meet must give the very same coordinates for their shared corner. */
    void edge(double x1, double y1, double x2, double y2) {
        boolean rises = y1 <= y2;
        double u1 = grid.cellX(rises ? x1 : x2) - firstColumn * TILE;
        double u2 = grid.cellX(rises ? x2 : x1) - firstColumn * TILE;
        double v1 = grid.cellY(rises ? y1 : y2) - firstRow * TILE;
        double v2 = grid.cellY(rises ? y2 : y1) - firstRow * TILE;
        double slope = (u2 - u1) / (v2 - v1);
        int enters = (int) u1;
        int lastLine = (int) v2;
        for (int line = (int) v1; line <= lastLine; ) {
            int top = Math.min(lastLine, line | (TILE - 1));
            int leaves = top == lastLine ? (int) u2 : (int) (u1 + (top + 1 - v1) * slope);
            if (crossTiles(line >> 6, enters, leaves)) {
                for (; line < top; line++) {
                    int next = (int) (u1 + (line + 1 - v1) * slope);
                    touch(line, enters, next);
                    enters = next;
                }
                touch(top, enters, leaves);
            }
            enters = leaves;
            line = top + 1;
        }
    }

    /** The edge runs between two columns of cells within a row of tiles. Returns whether it must be traced there. */
    private boolean crossTiles(int row, int oneEnd, int otherEnd) {
        int from = Math.min(oneEnd, otherEnd);
        int to = Math.max(oneEnd, otherEnd);
        int start = row * columns;
        parity[start + (from >> 6)] ^= upTo(from);
        for (int tile = start + (from >> 6); tile < start + (to >> 6); tile++) {
            parity[tile] = ~parity[tile];
        }
        parity[start + (to >> 6)] ^= upTo(to);
        // Rounding can carry it a cell beyond its ends.
        int first = start + ((from - 1) >> 6);
        int last = start + ((to + 1) >> 6);
        boolean isAllSeen = true;
        for (int tile = first; tile <= last; tile++) {
            isAllSeen &= isSeen[tile];
        }
        for (int tile = first; tile <= last && !isAllSeen; tile++) {
            isTraced[tile] = true;
        }
        return !isAllSeen;
    }

    /** The edge runs between two cells of a line, and so crosses the left side of each but the leftmost. */
    private void touch(int line, int oneEnd, int otherEnd) {
        int from = Math.min(oneEnd, otherEnd);
        int to = Math.max(oneEnd, otherEnd);
        long cells = -1L << from;
        long crossed = cells << 1;
        int start = (line >> 6) * columns * TILE + (line & (TILE - 1));
        int word = start + (from & -TILE);
        for (int last = start + (to & -TILE); word < last; word += TILE) {
            touched[word] |= cells;
            crossings[word] ^= crossed;
            cells = -1L;
            crossed = -1L;
        }
        touched[word] |= cells & upTo(to);
        crossings[word] ^= crossed & upTo(to);
    }

    /** A cell and those to its left in its tile. */
    private static long upTo(int cell) {
        return -1L >>> (TILE - 1 - (cell & (TILE - 1)));
    }

    /** Fills the region into the grid. */
    void finish() {
        for (int column = 0; column < columns; column++) {
            long below = 0;
            for (int row = 0, tile = column; row < rows; row++, tile += columns) {
                if (isTraced[tile] || (below != 0 && !isSeen[tile])) {
                    sweep(tile, below);
                    grid.add(firstColumn + column, firstRow + row, inside);
                }
                below ^= parity[tile];
                parity[tile] = 0;
                isTraced[tile] = false;
            }
        }
    }

    private void sweep(int tile, long below) {
        int first = tile * TILE;
        long odd = below;
        for (int line = 0; line < TILE; line++) {
            odd ^= crossings[first + line];
            inside[line] = odd & ~touched[first + line];
        }
        Arrays.fill(crossings, first, first + TILE, 0);
        Arrays.fill(touched, first, first + TILE, 0);
    }
}
