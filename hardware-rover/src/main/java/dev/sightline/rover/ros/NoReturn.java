package dev.sightline.rover.ros;

import dev.sightline.rover.scan.RangeFan;
import java.util.Arrays;
import java.util.Locale;

/** How a laser's driver reports a beam that meets nothing in range. */
public enum NoReturn {
    /** Only echoes clear space. */
    UNKNOWN,
    /** Positive infinity, which may also be a failed measurement. */
    INFINITY,
    ZERO,
    NAN,
    /** A finite value above {@code range_max}. */
    BEYOND_MAX,
    /** Positive infinity, from a driver that is known to report every failure as NaN. */
    REP117;

    /** A driver's values as the readings of a {@link RangeFan}. */
    double[] interpret(double[] values, double step, double min, double max) {
        double[] ranges =
                Arrays.stream(values).map(value -> read(value, min, max)).toArray();
        if (this != REP117 && this != INFINITY) {
            invalidateDropouts(ranges, RangeFan.DROPOUT / Math.abs(step), RangeFan.isFullTurn(ranges.length, step));
        }
        return ranges;
    }

    /** Whether a value that clears space may also be a failed measurement. */
    boolean isAmbiguous() {
        return this != UNKNOWN && this != REP117;
    }

    /** As it is written in a file. */
    String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** By REP 117 any other finite value outside the sensor's own limits is invalid. */
    private double read(double value, double min, double max) {
        if (value == Double.NEGATIVE_INFINITY || (value > 0 && value >= min && value < max)) {
            return value;
        }
        boolean standard = value == Double.POSITIVE_INFINITY || value == max;
        boolean clear = switch (this) {
            case UNKNOWN -> false;
            case INFINITY, REP117 -> standard;
            case ZERO -> standard || value == 0;
            case NAN -> standard || Double.isNaN(value);
            case BEYOND_MAX -> value >= max;
        };
        return clear ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** A few beams without a return between two echoes may be a lost packet, and not a gap. */
    private static void invalidateDropouts(double[] ranges, double mostBeams, boolean fullTurn) {
        int count = ranges.length;
        int lastEcho = -1;
        for (int beam = 0; beam < (fullTurn ? 2 * count : count); beam++) {
            if (Double.isFinite(ranges[beam % count])) {
                if (lastEcho >= 0 && beam - lastEcho - 1 <= mostBeams) {
                    for (int lost = lastEcho + 1; lost < beam; lost++) {
                        ranges[lost % count] = Double.NaN;
                    }
                }
                lastEcho = beam;
            }
        }
    }
}
