package dev.sightline.masks;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.OccupancyGrid;
import java.util.Arrays;

/**
 * {@code h} is the speed from which the robot can still brake to every limit of a mask, less its own:
 * {@code sqrt(min over cells of limit^2 + 2 a distance) - |v|}. The minimum is tabled at the cells' centres.
 */
final class SpeedMask implements BarrierConstraint {
    /** A cell's limit, m/s. */
    interface CellLimits {
        double at(int column, int row);
    }

    /** The share of the sure deceleration that is counted on. The rest is for the controller, and for the table's octagonal distances. */
    private static final double BRAKING_SHARE = 0.7;

    /** The share of a limit that is used. The rest covers the table's rounding. */
    private static final double LIMIT_SHARE = 0.999;

    /** Where nothing limits it, the table has this many times the top speed, so that plans keep none in hand. */
    private static final double UNLIMITED = 2;

    private final Pose toMask;
    private final double cos;
    private final double sin;
    private final double resolution;
    private final int width;
    private final int height;

    /** What the squared speed may gain over one cell. */
    private final double gain;

    private final float[] squared;

    SpeedMask(OccupancyGrid mask, CellLimits limits, Context context) {
        resolution = mask.resolution();
        // A cell's limit is spread this far: over the pose's error, and over what interpolation mixes in.
        int spread = 1 + (int) Math.ceil(MasksPlugin.mapError(context.noise()) / resolution);
        width = mask.width() + 2 * spread;
        height = mask.height() + 2 * spread;
        toMask = mask.origin()
                .compose(new Pose(-spread * resolution, -spread * resolution, 0))
                .inverse();
        cos = Math.cos(toMask.heading());
        sin = Math.sin(toMask.heading());
        gain = 2 * BRAKING_SHARE * ReliableLimits.of(context).accel() * resolution;
        squared = new float[width * height];
        Arrays.fill(squared, (float) Math.pow(UNLIMITED * context.robot().maxSpeed(), 2));
        for (int row = 0; row < mask.height(); row++) {
            for (int column = 0; column < mask.width(); column++) {
                // A base may settle faster than it is told.
                lower(
                        column + spread,
                        row + spread,
                        Math.pow(
                                LIMIT_SHARE
                                        * limits.at(column, row)
                                        / (1 + context.noise().speed()),
                                2));
            }
        }
        for (int done = 0; done < spread; done++) {
            spreadByOneCell();
        }
        sweep(1);
        sweep(-1);
    }

    private void lower(int column, int row, double value) {
        squared[row * width + column] = (float) Math.min(squared[row * width + column], value);
    }

    private float at(float[] table, int column, int row) {
        return table[Math.max(0, Math.min(height - 1, row)) * width + Math.max(0, Math.min(width - 1, column))];
    }

    private void spreadByOneCell() {
        float[] before = squared.clone();
        for (int cell = 0; cell < squared.length; cell++) {
            for (int near = 0; near < 9; near++) {
                squared[cell] =
                        Math.min(squared[cell], at(before, cell % width + near % 3 - 1, cell / width + near / 3 - 1));
            }
        }
    }

    /** One pass of the chamfer distance transform, forwards or backwards. */
    private void sweep(int way) {
        for (int i = 0; i < squared.length; i++) {
            int cell = way > 0 ? i : squared.length - 1 - i;
            int column = cell % width;
            int row = cell / width;
            lower(column, row, gain + Math.min(at(squared, column - way, row), at(squared, column, row - way)));
            lower(
                    column,
                    row,
                    Math.sqrt(2) * gain
                            + Math.min(at(squared, column - 1, row - way), at(squared, column + 1, row - way)));
        }
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        double u = (toMask.x() + cos * x - sin * y) / resolution - 0.5;
        double v = (toMask.y() + sin * x + cos * y) / resolution - 0.5;
        double insideU = Math.max(0, Math.min(width - 1, u));
        double insideV = Math.max(0, Math.min(height - 1, v));
        int column = (int) insideU;
        int row = (int) insideV;
        double below = between(at(squared, column, row), at(squared, column + 1, row), insideU - column);
        double above = between(at(squared, column, row + 1), at(squared, column + 1, row + 1), insideU - column);
        double beyond = Math.sqrt((u - insideU) * (u - insideU) + (v - insideV) * (v - insideV));
        return Math.sqrt(between(below, above, insideV - row) + gain * beyond) - Math.abs(speed);
    }

    private static double between(double from, double to, double share) {
        return from + share * (to - from);
    }

    @Override
    public boolean needsFreeSpeed() {
        return true;
    }
}
