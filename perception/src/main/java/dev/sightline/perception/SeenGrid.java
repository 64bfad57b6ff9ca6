package dev.sightline.perception;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.SeenSpace;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Seen space as one bit for each square centimetre, in tiles that exist only where the robot has looked. A cell is set
 * only when all of it was observed.
 */
final class SeenGrid implements SeenSpace {
    /** The side of a cell, m. */
    static final double CELL = 0.01;

    /** Cells along a tile's side: a row of a tile is one long. */
    static final int TILE = Long.SIZE;

    private static final long[] UNSEEN = new long[TILE];
    private static final long[] SEEN =
            LongStream.generate(() -> -1L).limit(TILE).toArray();

    private final double originX;
    private final double originY;
    private final int columns;
    private final int rows;

    /** A tile is replaced and never changed, so a copy of the grid shares them all. */
    private final long[][] tiles;

    SeenGrid(Bounds bounds) {
        originX = bounds.minX();
        originY = bounds.minY();
        columns = (int) (bounds.width() / (CELL * TILE)) + 1;
        rows = (int) (bounds.height() / (CELL * TILE)) + 1;
        tiles = new long[Math.multiplyExact(columns, rows)][];
        Arrays.fill(tiles, UNSEEN);
    }

    SeenGrid(SeenGrid source) {
        originX = source.originX;
        originY = source.originY;
        columns = source.columns;
        rows = source.rows;
        tiles = source.tiles.clone();
    }

    /** An x in units of cells. */
    double cellX(double x) {
        return (x - originX) * (1 / CELL);
    }

    /** A y in units of cells. */
    double cellY(double y) {
        return (y - originY) * (1 / CELL);
    }

    /** Sets the cells of a tile that are set in {@code words[first + row * stride]}. */
    void add(int column, int row, long[] words, int first, int stride) {
        long[] old = tile(column, row);
        if (old == SEEN || !exists(column, row)) {
            return;
        }
        long news = 0;
        for (int i = 0; i < TILE; i++) {
            news |= words[first + i * stride] & ~old[i];
        }
        if (news != 0) {
            long[] merged = new long[TILE];
            long all = -1;
            for (int i = 0; i < TILE; i++) {
                merged[i] = old[i] | words[first + i * stride];
                all &= merged[i];
            }
            tiles[row * columns + column] = all == -1 ? SEEN : merged;
        }
    }

    private boolean exists(int column, int row) {
        return column >= 0 && row >= 0 && column < columns && row < rows;
    }

    private long[] tile(int column, int row) {
        return exists(column, row) ? tiles[row * columns + column] : UNSEEN;
    }

    @Override
    public boolean contains(double x, double y) {
        int column = (int) Math.floor(cellX(x));
        int row = (int) Math.floor(cellY(y));
        return (tile(column >> 6, row >> 6)[row & 63] >>> column & 1) != 0;
    }

    @Override
    public double depth(double x, double y, double limit) {
        double u = cellX(x);
        double v = cellY(y);
        double reach = limit / CELL;
        int firstRow = (int) Math.floor(v - reach);
        int lastRow = (int) Math.floor(v + reach);
        double least = reach * reach;
        for (int row = firstRow >> 6; row <= lastRow >> 6; row++) {
            for (int column = (int) Math.floor(u - reach) >> 6; column <= (int) Math.floor(u + reach) >> 6; column++) {
                long[] tile = tile(column, row);
                if (tile != SEEN) {
                    int from = Math.max(0, firstRow - row * TILE);
                    int to = Math.min(TILE - 1, lastRow - row * TILE);
                    least = nearestUnseen(tile, from, to, u - column * TILE, v - row * TILE, least);
                }
            }
        }
        return least < reach * reach ? Math.sqrt(least) * CELL : limit;
    }

    /** The squared distance, in cells, from (u, v) to the nearest unseen cell in some rows of a tile. */
    private static double nearestUnseen(long[] tile, int from, int to, double u, double v, double bound) {
        int split = (int) Math.floor(u);
        long rightward = split <= 0 ? -1L : split >= TILE ? 0 : -1L << split;
        double least = bound;
        for (int row = from; row <= to; row++) {
            long unseen = ~tile[row];
            if (unseen != 0) {
                long right = unseen & rightward;
                long left = unseen & ~rightward;
                double toRight = right == 0 ? Double.MAX_VALUE : Long.numberOfTrailingZeros(right) - u;
                double toLeft = left == 0 ? Double.MAX_VALUE : u - (TILE - Long.numberOfLeadingZeros(left));
                double across = toRight < 0 ? 0 : toRight < toLeft ? toRight : toLeft;
                double up = row > v ? row - v : row + 1 < v ? v - row - 1 : 0;
                double squared = across * across + up * up;
                least = squared < least ? squared : least;
            }
        }
        return least;
    }
}
