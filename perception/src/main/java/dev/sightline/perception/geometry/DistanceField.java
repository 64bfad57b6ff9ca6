package dev.sightline.perception.geometry;

import dev.sightline.api.world.Surface;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exact, incremental distance field. Each square lists the few pieces that can be the nearest anywhere in it. A list
 * is worked out when first asked for, and dropped when a piece that could be in it comes or goes.
 *
 * <p>A copy shares finished lists with its source. Both may fill in a shared square at once: they compute the same
 * list, and final fields publish it safely.
 *
 * <p>A copy keeps every list, since it is made to be planned on. The source is asked mostly about the robot's surroundings,
 * so it starts afresh when it has many, and does not grow with all the ground that a shift covers.
 */
final class DistanceField {
    /** The lists are complete for pieces this near, m. */
    static final double HORIZON = 1.5;

    /** A square with a longer list is divided. */
    private static final int FEW = 4 * OutlinePieces.STRIDE;

    /** The most squares that a source keeps: 250 m^2. */
    private static final int MOST_KEPT = 1000;

    private static final int DIVISIONS = 4;
    private static final double PART = BucketGrid.SIZE / DIVISIONS;
    private static final Square[] UNDIVIDED = {};
    private static final Square EMPTY = new Square(OutlinePieces.NONE, UNDIVIDED, HORIZON);
    private static final Square UNSURVEYED = new Square(OutlinePieces.NONE, UNDIVIDED, 0);

    private static final class Square {
        final double[] candidates;
        final @Nullable Square[] parts;

        /** No piece that is farther than this from all of the square can be the nearest in it, m. */
        final double reach;

        Square(double[] candidates, @Nullable Square[] parts, double reach) {
            this.candidates = candidates;
            this.parts = parts;
            this.reach = reach;
        }
    }

    private final BucketGrid buckets;
    private final SparseGrid<Square> squares;
    private final int capacity;
    private int surveyed;
    private final Surface surface = new Surface();
    private double[] gathered = new double[64 * OutlinePieces.STRIDE];
    private double[] kept = OutlinePieces.NONE;

    DistanceField(BucketGrid buckets) {
        this.buckets = buckets;
        capacity = MOST_KEPT;
        this.squares = new SparseGrid<>(buckets.columns(), buckets.rows(), UNSURVEYED);
    }

    DistanceField(BucketGrid buckets, DistanceField source) {
        this.buckets = buckets;
        capacity = Integer.MAX_VALUE;
        this.squares = new SparseGrid<>(source.squares);
    }

    /** Pieces among which is the nearest to the point, if any is within the horizon. */
    double[] candidates(double x, double y) {
        int column = buckets.column(x);
        int row = buckets.row(y);
        Square square = squares.get(column, row);
        if (square.equals(UNSURVEYED)) {
            if (++surveyed > capacity) {
                squares.clear();
                surveyed = 0;
            }
            square = survey(column, row);
            squares.set(column, row, square);
        }
        return square.parts.length == 0
                ? square.candidates
                : partOf(square, buckets.left(column), buckets.bottom(row), x, y);
    }

    private double[] partOf(Square square, double left, double bottom, double x, double y) {
        int column = Math.max(0, Math.min(DIVISIONS - 1, (int) ((x - left) / PART)));
        int row = Math.max(0, Math.min(DIVISIONS - 1, (int) ((y - bottom) / PART)));
        Square part = square.parts[row * DIVISIONS + column];
        if (part == null) {
            double[] all = square.candidates;
            part = new Square(
                    contenders(
                            all,
                            all.length,
                            left + (column + 0.5) * PART,
                            bottom + (row + 0.5) * PART,
                            PART / 2,
                            false),
                    UNDIVIDED,
                    square.reach);
            square.parts[row * DIVISIONS + column] = part;
        }
        return part.candidates;
    }

    /** Drops the lists that a piece can affect by coming or going. */
    void invalidate(double[] piece) {
        double halfX = piece[OutlinePieces.RUN_X] / 2;
        double halfY = piece[OutlinePieces.RUN_Y] / 2;
        double x = piece[OutlinePieces.X] + halfX;
        double y = piece[OutlinePieces.Y] + halfY;
        double reach = HORIZON
                + BucketGrid.HALF_DIAGONAL
                - BucketGrid.SIZE / 2
                + piece[OutlinePieces.RADIUS]
                + Math.max(Math.abs(halfX), Math.abs(halfY));
        int last = buckets.column(x + reach);
        for (int row = buckets.row(y - reach), top = buckets.row(y + reach); row <= top; row++) {
            for (int column = buckets.column(x - reach); column <= last; column++) {
                Square square = squares.get(column, row);
                if (!square.equals(UNSURVEYED)
                        && OutlinePieces.distance(
                                        piece,
                                        0,
                                        buckets.left(column) + BucketGrid.SIZE / 2,
                                        buckets.bottom(row) + BucketGrid.SIZE / 2)
                                <= square.reach + BucketGrid.HALF_DIAGONAL) {
                    squares.set(column, row, UNSURVEYED);
                }
            }
        }
    }

    /** Gathers pieces from ever wider boxes, until none outside the box can be the nearest anywhere in the square. */
    private Square survey(int column, int row) {
        double x = buckets.left(column) + BucketGrid.SIZE / 2;
        double y = buckets.bottom(row) + BucketGrid.SIZE / 2;
        double reach = HORIZON;
        int end = 0;
        for (int done = -1, ring = 1;
                done * BucketGrid.SIZE < reach;
                done = ring, ring = (int) Math.ceil(reach / BucketGrid.SIZE)) {
            int first = Math.max(0, column - ring);
            int last = Math.min(buckets.columns() - 1, column + ring);
            for (int r = Math.max(0, row - ring); r <= Math.min(buckets.rows() - 1, row + ring); r++) {
                for (int c = first; (c = buckets.nextFilled(c, last, r)) <= last; c++) {
                    double[] list = Math.abs(c - column) > done || Math.abs(r - row) > done
                            ? buckets.at(c, r)
                            : OutlinePieces.NONE;
                    for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                        if (!isLastGathered(list, at, end)) {
                            double distance = OutlinePieces.distance(list, at, x, y);
                            if (distance - BucketGrid.HALF_DIAGONAL <= reach) {
                                reach = Math.min(reach, Math.max(0, distance + BucketGrid.HALF_DIAGONAL));
                                end = gather(list, at, end);
                            }
                        }
                    }
                }
            }
        }
        double[] candidates = contenders(gathered, end, x, y, BucketGrid.SIZE / 2, true);
        return end == 0
                ? EMPTY
                : new Square(
                        candidates, candidates.length > FEW ? new Square[DIVISIONS * DIVISIONS] : UNDIVIDED, reach);
    }

    /** A large piece is listed in square after square. */
    private boolean isLastGathered(double[] list, int at, int end) {
        return end > 0 && OutlinePieces.isSame(gathered, end - OutlinePieces.STRIDE, list, at);
    }

    private int gather(double[] list, int at, int end) {
        if (end == gathered.length) {
            gathered = Arrays.copyOf(gathered, 2 * end);
        }
        System.arraycopy(list, at, gathered, end, OutlinePieces.STRIDE);
        return end + OutlinePieces.STRIDE;
    }

    /**
     * Drops each piece that the one nearest to a square's centre beats all over the square. Distances are convex, so it
     * is enough that the piece's tangent plane lies above the winner's distance at the four corners.
     */
    private double[] contenders(double[] list, int end, double x, double y, double half, boolean mayRepeat) {
        if (end <= OutlinePieces.STRIDE) {
            return end == 0 ? OutlinePieces.NONE : Arrays.copyOf(list, end);
        }
        int winner = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < end; at += OutlinePieces.STRIDE) {
            double distance = OutlinePieces.distance(list, at, x, y);
            if (distance < least) {
                least = distance;
                winner = at;
            }
        }
        double northEast = OutlinePieces.distance(list, winner, x + half, y + half);
        double northWest = OutlinePieces.distance(list, winner, x - half, y + half);
        double southEast = OutlinePieces.distance(list, winner, x + half, y - half);
        double southWest = OutlinePieces.distance(list, winner, x - half, y - half);
        kept = kept.length < end ? new double[2 * end] : kept;
        System.arraycopy(list, winner, kept, 0, OutlinePieces.STRIDE);
        int keptEnd = OutlinePieces.STRIDE;
        for (int at = 0; at < end; at += OutlinePieces.STRIDE) {
            boolean contends;
            if (OutlinePieces.areEqualDiscs(list, at, winner)) {
                // The few that two squares list are not worth looking for.
                contends = OutlinePieces.isNearerSomewhere(list, at, winner, x, y, half);
            } else {
                OutlinePieces.describe(list, at, x, y, surface);
                double distance = surface.distance();
                double slope = half / Math.max(1e-12, distance + surface.radius());
                double rising = (surface.dx() + surface.dy()) * slope;
                double falling = (surface.dx() - surface.dy()) * slope;
                boolean beaten = distance + rising >= northEast
                        && distance - rising >= southWest
                        && distance + falling >= southEast
                        && distance - falling >= northWest;
                contends = !beaten && at != winner && !(mayRepeat && OutlinePieces.holds(kept, keptEnd, list, at));
            }
            if (contends) {
                System.arraycopy(list, at, kept, keptEnd, OutlinePieces.STRIDE);
                keptEnd += OutlinePieces.STRIDE;
            }
        }
        return Arrays.copyOf(kept, keptEnd);
    }
}
