package dev.sightline.perception.geometry;

import dev.sightline.api.world.Bounds;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A uniform grid that lists the pieces touching each square. A square's list is replaced and never changed, so a copy
 * of the grid shares all its lists.
 */
final class BucketGrid {
    /** The side of a square, m. */
    static final double SIZE = 0.5;

    static final double HALF_DIAGONAL = SIZE * Math.sqrt(0.5);

    private final double originX;
    private final double originY;
    private final int columns;
    private final int rows;
    private final SparseGrid<double[]> lists;

    /** For each row, a bit for each square that has a list, so that queries step over empty ground. Replaced like the lists. */
    private final long[][] filled;

    /** The same for a grid and all its copies. */
    private final Object lineage;

    /** Covers the bounds and a rim, so that the walls lie inside the grid. */
    BucketGrid(Bounds bounds) {
        lineage = new Object();
        originX = bounds.minX() - SIZE / 2;
        originY = bounds.minY() - SIZE / 2;
        columns = (int) (bounds.width() / SIZE) + 2;
        rows = (int) (bounds.height() / SIZE) + 2;
        lists = new SparseGrid<>(columns, rows, OutlinePieces.NONE);
        filled = new long[rows][];
        Arrays.fill(filled, new long[columns / Long.SIZE + 1]);
    }

    BucketGrid(BucketGrid source) {
        lineage = source.lineage;
        originX = source.originX;
        originY = source.originY;
        columns = source.columns;
        rows = source.rows;
        lists = new SparseGrid<>(source.lists);
        filled = source.filled.clone();
    }

    int columns() {
        return columns;
    }

    int rows() {
        return rows;
    }

    /** The column that holds x, or the nearest one. */
    int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) ((x - originX) / SIZE)));
    }

    /** The row that holds y, or the nearest one. */
    int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) ((y - originY) / SIZE)));
    }

    double left(int column) {
        return originX + column * SIZE;
    }

    double bottom(int row) {
        return originY + row * SIZE;
    }

    /** Whether a whole square is to the right of the line from a to b. */
    boolean isBeyond(int column, int row, double ax, double ay, double bx, double by) {
        double centre = OutlinePieces.left(ax, ay, bx, by, left(column) + SIZE / 2, bottom(row) + SIZE / 2);
        return centre < -(Math.abs(bx - ax) + Math.abs(by - ay)) * (SIZE / 2 + 1e-6);
    }

    double[] at(int column, int row) {
        return lists.get(column, row);
    }

    /** The first column from {@code column} on in which a row has pieces; beyond {@code last} if there is none up to there. */
    int nextFilled(int column, int last, int row) {
        long[] bits = filled[row];
        for (int from = column; from <= last; from = (from | 63) + 1) {
            long ahead = bits[from >> 6] >>> from;
            if (ahead != 0) {
                return from + Long.numberOfTrailingZeros(ahead);
            }
        }
        return last + 1;
    }

    boolean isRelatedTo(BucketGrid other) {
        return lineage.equals(other.lineage);
    }

    /** Hands over each square that has another list in a related grid. */
    void forEachDifference(BucketGrid other, Consumer<Bounds> action) {
        lists.forEachDifference(
                other.lists,
                (column, row, list) ->
                        action.accept(new Bounds(left(column), bottom(row), left(column + 1), bottom(row + 1))));
    }

    void add(double[] piece) {
        replaceWhereTouched(piece, list -> {
            double[] longer = Arrays.copyOf(list, list.length + OutlinePieces.STRIDE);
            System.arraycopy(piece, 0, longer, list.length, OutlinePieces.STRIDE);
            return longer;
        });
    }

    void remove(double[] piece) {
        replaceWhereTouched(piece, list -> {
            double[] kept = new double[list.length];
            int end = 0;
            for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                if (!OutlinePieces.holds(piece, OutlinePieces.STRIDE, list, at)) {
                    System.arraycopy(list, at, kept, end, OutlinePieces.STRIDE);
                    end += OutlinePieces.STRIDE;
                }
            }
            return Arrays.copyOf(kept, end);
        });
    }

    private void replaceWhereTouched(double[] piece, Function<double[], double[]> change) {
        double reach = piece[OutlinePieces.RADIUS] + 1e-6;
        double x = piece[OutlinePieces.X];
        double y = piece[OutlinePieces.Y];
        int lastColumn = column(x + Math.max(0, piece[OutlinePieces.RUN_X]) + reach);
        int lastRow = row(y + Math.max(0, piece[OutlinePieces.RUN_Y]) + reach);
        for (int r = row(y + Math.min(0, piece[OutlinePieces.RUN_Y]) - reach); r <= lastRow; r++) {
            for (int c = column(x + Math.min(0, piece[OutlinePieces.RUN_X]) - reach); c <= lastColumn; c++) {
                if (OutlinePieces.distance(piece, 0, left(c) + SIZE / 2, bottom(r) + SIZE / 2)
                        <= HALF_DIAGONAL + 1e-6) {
                    replace(c, r, change.apply(at(c, r)));
                }
            }
        }
    }

    private void replace(int column, int row, double[] list) {
        if ((list.length == 0) != (at(column, row).length == 0)) {
            filled[row] = filled[row].clone();
            filled[row][column >> 6] ^= 1L << column;
        }
        lists.set(column, row, list);
    }
}
