package dev.sightline.perception;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.perception.geometry.SparseGrid;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Seen space as one bit for each cell, in tiles that exist only where the robot has looked. A cell is set
 * only when all of it was observed.
 */
final class SeenGrid implements SeenSpace {

    /** Cells along a tile's side: a row of a tile is one long. */
    static final int TILE = Long.SIZE;

    private static final long[] UNSEEN = new long[TILE];
    private static final long[] SEEN =
            LongStream.generate(() -> -1L).limit(TILE).toArray();

    /** The side of a cell, m. */
    private final double cell;

    private final double perMetre;
    private double originX;
    private double originY;
    private final int columns;
    private final int rows;

    /** A tile is replaced and never changed, so a copy of the grid shares them all. */
    private SparseGrid<long[]> tiles;

    SeenGrid(Bounds bounds, double cell) {
        this.cell = cell;
        perMetre = 1 / cell;
        originX = bounds.minX();
        originY = bounds.minY();
        columns = (int) (bounds.width() / (cell * TILE)) + 1;
        rows = (int) (bounds.height() / (cell * TILE)) + 1;
        tiles = new SparseGrid<>(columns, rows, UNSEEN);
    }

    SeenGrid(SeenGrid source) {
        cell = source.cell;
        perMetre = source.perMetre;
        originX = source.originX;
        originY = source.originY;
        columns = source.columns;
        rows = source.rows;
        tiles = new SparseGrid<>(source.tiles);
    }

    /** An x in units of cells. */
    double cellX(double x) {
        return (x - originX) * perMetre;
    }

    /** A y in units of cells. */
    double cellY(double y) {
        return (y - originY) * perMetre;
    }

    /** Whether a tile has no cell left to set. */
    boolean isComplete(int column, int row) {
        return !exists(column, row) || tiles.get(column, row) == SEEN;
    }

    /** Sets the cells of a tile that are set in some lines. */
    void add(int column, int row, long[] lines) {
        if (isComplete(column, row)) {
            return;
        }
        long[] old = tiles.get(column, row);
        long news = 0;
        for (int i = 0; i < TILE; i++) {
            news |= lines[i] & ~old[i];
        }
        if (news != 0) {
            long[] merged = new long[TILE];
            for (int i = 0; i < TILE; i++) {
                merged[i] = old[i] | lines[i];
            }
            tiles.set(column, row, shared(merged));
        }
    }

    private boolean exists(int column, int row) {
        return column >= 0 && row >= 0 && column < columns && row < rows;
    }

    private long[] tile(int column, int row) {
        return exists(column, row) ? tiles.get(column, row) : UNSEEN;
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
        double reach = limit / cell;
        int firstRow = (int) Math.floor(v - reach);
        int lastRow = (int) Math.floor(v + reach);
        double least = reach * reach;
        for (int row = firstRow >> 6; row <= lastRow >> 6; row++) {
            for (int column = (int) Math.floor(u - reach) >> 6; column <= (int) Math.floor(u + reach) >> 6; column++) {
                long[] tile = tile(column, row);
                double across = Math.max(0, Math.abs(u - (column + 0.5) * TILE) - TILE / 2.0);
                if (tile != SEEN && across * across < least) {
                    // Only the rows that could hold something nearer.
                    double up = Math.sqrt(least - across * across) + 1;
                    int from = Math.max(0, Math.max(firstRow, (int) Math.floor(v - up)) - row * TILE);
                    int to = Math.min(TILE - 1, Math.min(lastRow, (int) Math.floor(v + up)) - row * TILE);
                    least = nearestUnseen(tile, from, to, u - column * TILE, v - row * TILE, least);
                }
            }
        }
        return least < reach * reach ? Math.sqrt(least) * cell : limit;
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

    /** Half the diagonal of a tile, m. */
    double tileRadius() {
        return cell * TILE * Math.sqrt(0.5);
    }

    private Point middleOf(int column, int row) {
        return new Point(originX + (column + 0.5) * TILE * cell, originY + (row + 0.5) * TILE * cell);
    }

    /** Moves the grid by whole tiles to have a point in its middle. What falls off the edge is forgotten. */
    void centreOn(double x, double y) {
        int right = ((int) Math.floor(cellX(x)) >> 6) - columns / 2;
        int up = ((int) Math.floor(cellY(y)) >> 6) - rows / 2;
        var moved = new SparseGrid<>(columns, rows, UNSEEN);
        tiles.forEach((column, row, tile) -> {
            if (exists(column - right, row - up)) {
                moved.set(column - right, row - up, tile);
            }
        });
        tiles = moved;
        originX += right * TILE * cell;
        originY += up * TILE * cell;
    }

    /**
     * Clears each cell that has an unseen neighbour, in the tiles whose centres pass a test. False if none had any to
     * lose.
     */
    boolean erode(Predicate<Point> applies) {
        var eroded = new SparseGrid<>(tiles);
        boolean[] any = {false};
        tiles.forEach((column, row, tile) -> {
            if (applies.test(middleOf(column, row))) {
                eroded.set(column, row, eroded(column, row));
                any[0] = true;
            }
        });
        tiles = eroded;
        return any[0];
    }

    private long[] eroded(int column, int row) {
        long[] left = tile(column - 1, row);
        long[] own = tile(column, row);
        long[] right = tile(column + 1, row);
        long[] result = new long[TILE];
        long below = narrowed(column, row - 1, TILE - 1);
        long here = narrowed(left[0], own[0], right[0]);
        for (int i = 0; i < TILE; i++) {
            long above = i + 1 < TILE ? narrowed(left[i + 1], own[i + 1], right[i + 1]) : narrowed(column, row + 1, 0);
            result[i] = below & here & above;
            below = here;
            here = above;
        }
        return shared(result);
    }

    private long narrowed(int column, int row, int line) {
        return narrowed(tile(column - 1, row)[line], tile(column, row)[line], tile(column + 1, row)[line]);
    }

    /** The cells of a line whose neighbours to both sides are set too. */
    private static long narrowed(long left, long own, long right) {
        return own & (own << 1 | left >>> 63) & (own >>> 1 | right << 63);
    }

    private static long[] shared(long[] tile) {
        return Arrays.equals(tile, SEEN) ? SEEN : Arrays.equals(tile, UNSEEN) ? UNSEEN : tile;
    }

    /** Clears each cell that comes within a gap of a surface. The gap is asked for at the centre of each tile. */
    void clearNear(Obstacles obstacles, ToDoubleFunction<Point> gap) {
        tiles.forEach((column, row, tile) -> {
            Point middle = middleOf(column, row);
            double keep = gap.applyAsDouble(middle) + cell * Math.sqrt(0.5);
            if (obstacles.distance(middle.x(), middle.y(), keep + tileRadius()) < keep + tileRadius()) {
                tiles.set(column, row, clearedNear(tile.clone(), middle, obstacles, keep));
            }
        });
    }

    private long[] clearedNear(long[] tile, Point middle, Obstacles obstacles, double keep) {
        for (int line = 0; line < TILE; line++) {
            double y = middle.y() + (line + 0.5 - TILE / 2.0) * cell;
            for (int i = 0; i < TILE && tile[line] != 0; ) {
                double spare =
                        obstacles.distance(middle.x() + (i + 0.5 - TILE / 2.0) * cell, y, keep + TILE * cell) - keep;
                tile[line] &= spare < 0 ? ~(1L << i) : -1L;
                i += Math.max(1, (int) (spare * perMetre));
            }
        }
        return shared(tile);
    }
}
