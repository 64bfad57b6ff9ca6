package dev.sightline.api.model;

import java.util.Arrays;

/**
 * An immutable motion: rows of time, pose, speed and yaw rate. A row's yaw rate holds until the next row. Between two
 * rows at rest the robot turns on the spot.
 */
public final class Trajectory {
    private static final int STRIDE = 7;
    private final double[] rows;

    private Trajectory(double[] rows) {
        this.rows = rows;
    }

    /** The number of rows, at least one. */
    public int size() {
        return rows.length / STRIDE;
    }

    /** Seconds at a row. */
    public double time(int row) {
        return rows[row * STRIDE];
    }

    /** The x of a row. */
    public double x(int row) {
        return rows[row * STRIDE + 1];
    }

    /** The y of a row. */
    public double y(int row) {
        return rows[row * STRIDE + 2];
    }

    /** The heading of a row, within [-pi, pi]. */
    public double heading(int row) {
        return rows[row * STRIDE + 3];
    }

    /** The speed of a row. */
    public double speed(int row) {
        return rows[row * STRIDE + 4];
    }

    /** The yaw rate from a row to the next. */
    public double yawRate(int row) {
        return rows[row * STRIDE + 5];
    }

    /** Metres driven up to a row. */
    public double arc(int row) {
        return rows[row * STRIDE + 6];
    }

    /** The pose and speed of a row. */
    public RobotState state(int row) {
        return new RobotState(x(row), y(row), heading(row), speed(row));
    }

    /** Whether the robot turns on the spot from this row to the next. */
    public boolean pivotsAt(int row) {
        return row + 1 < size() && speed(row) == 0 && speed(row + 1) == 0;
    }

    /** Metres from the first row to the last. */
    public double length() {
        return arc(size() - 1);
    }

    /** Seconds from the first row to the last. */
    public double duration() {
        return time(size() - 1) - time(0);
    }

    /** Collects rows in order of time. */
    public static final class Builder {
        private double[] rows = new double[64 * STRIDE];
        private int end;

        /** Starts with no rows. */
        public Builder() {}

        /** Appends a row. */
        public Builder add(double time, RobotState state, double yawRate) {
            if (end == rows.length) {
                rows = Arrays.copyOf(rows, 2 * end);
            }
            double arc = end == 0
                    ? 0
                    : rows[end - 1] + state.pose().distanceTo(rows[end - STRIDE + 1], rows[end - STRIDE + 2]);
            rows[end++] = time;
            rows[end++] = state.x();
            rows[end++] = state.y();
            rows[end++] = Angles.wrap(state.heading());
            rows[end++] = state.speed();
            rows[end++] = yawRate;
            rows[end++] = arc;
            return this;
        }

        /**
         * Appends the rows of {@code source} from {@code from} up to but not including {@code to}, the first at
         * {@code time}.
         */
        public Builder addRows(double time, Trajectory source, int from, int to) {
            for (int row = from; row < to; row++) {
                add(time + source.time(row) - source.time(from), source.state(row), source.yawRate(row));
            }
            return this;
        }

        /** The rows so far, of which there must be one. */
        public Trajectory build() {
            if (end == 0) {
                throw new IllegalStateException("a trajectory needs at least one row");
            }
            return new Trajectory(Arrays.copyOf(rows, end));
        }
    }
}
