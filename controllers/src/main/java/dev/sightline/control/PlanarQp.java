package dev.sightline.control;

import java.util.Arrays;

/**
 * Finds the point of a polygon that is nearest to a target: minimise {@code |u - target|^2} subject to rows
 * {@code a.u + b >= 0}. It is an incremental active-set method, exact in two dimensions: when the best point so far
 * breaks the next row, the new best lies on that row's line, where the earlier rows leave an interval.
 */
final class PlanarQp {
    private static final double TOLERANCE = 1e-9;

    private double[] rows = new double[3 * 64];
    private int end;
    private boolean contradictory;
    private double first;
    private double second;

    void clear() {
        end = 0;
        contradictory = false;
    }

    /** Adds a row. One that is not finite cannot be met. */
    void add(double a0, double a1, double b) {
        double norm = Math.sqrt(a0 * a0 + a1 * a1);
        if (!Double.isFinite(norm + b) || norm < TOLERANCE) {
            contradictory |= !(Double.isFinite(norm + b) && b >= -TOLERANCE);
            return;
        }
        if (end == rows.length) {
            rows = Arrays.copyOf(rows, 2 * end);
        }
        rows[end++] = a0 / norm;
        rows[end++] = a1 / norm;
        rows[end++] = b / norm;
    }

    /** Solves; false if no point meets every row. */
    boolean solve(double target0, double target1) {
        first = target0;
        second = target1;
        for (int row = 0; row < end && !contradictory; row += 3) {
            if (slack(row, first, second) < -TOLERANCE && !solveOn(row, target0, target1)) {
                return false;
            }
        }
        return !contradictory;
    }

    double first() {
        return first;
    }

    double second() {
        return second;
    }

    private double slack(int row, double u0, double u1) {
        return rows[row] * u0 + rows[row + 1] * u1 + rows[row + 2];
    }

    private boolean solveOn(int row, double target0, double target1) {
        double slack = slack(row, target0, target1);
        double foot0 = target0 - slack * rows[row];
        double foot1 = target1 - slack * rows[row + 1];
        double along0 = -rows[row + 1];
        double along1 = rows[row];
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int other = 0; other < row; other += 3) {
            double rate = rows[other] * along0 + rows[other + 1] * along1;
            double atFoot = slack(other, foot0, foot1) + TOLERANCE / 2;
            if (rate > 0) {
                low = Math.max(low, -atFoot / rate);
            } else if (rate < 0) {
                high = Math.min(high, -atFoot / rate);
            } else if (atFoot < 0) {
                return false;
            }
        }
        double shift = Math.max(low, Math.min(high, 0));
        first = foot0 + shift * along0;
        second = foot1 + shift * along1;
        return low <= high;
    }
}
