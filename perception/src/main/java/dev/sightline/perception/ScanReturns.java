package dev.sightline.perception;

import dev.sightline.api.model.Noise;
import dev.sightline.api.world.Scan;

/**
 * A scan's readings, sorted by what each can be trusted with. A stray return is too short, so it can only shrink free
 * space; it must not become an obstacle. A point that floats behind an edge is too long, so it must do neither.
 */
final class ScanReturns {
    /** Neighbouring readings of one surface differ by at most twice the range error, this, and so many beam gaps. */
    private static final double ROUGHNESS = 0.01;

    private static final double SLOPE = 2;

    private final Scan scan;
    private final double error;
    private final double[] clear;
    private final double[] surface;
    private final boolean[] lone;

    ScanReturns(Scan scan, Noise noise) {
        this.scan = scan;
        error = noise.range();
        clear = new double[scan.size()];
        surface = new double[scan.size()];
        lone = new boolean[scan.size()];
        for (int beam = 0; beam < scan.size(); beam++) {
            classify(beam, scan.range(beam), rangeOf(beam - 1), rangeOf(beam + 1));
            if (error > 0) {
                doubtBehindEdge(beam);
            }
        }
    }

    /** How far a beam is sure to have met nothing, but for the range error; NaN if that is not known. */
    double clear(int beam) {
        return clear[beam];
    }

    /** The smoothed range of the surface that a beam hit; NaN if it hit none. */
    double surface(int beam) {
        return surface[beam];
    }

    /** Whether no neighbour bears a hit out, so that it is a stray or something thin. */
    boolean isLone(int beam) {
        return lone[beam];
    }

    boolean areOneSurface(double range, double other) {
        return Math.abs(range - other) <= tolerance(Math.min(range, other));
    }

    private double tolerance(double range) {
        return 2 * error + ROUGHNESS + SLOPE * range * scan.bearingStep();
    }

    private double rangeOf(int beam) {
        return beam >= 0 && beam < scan.size() ? scan.range(beam) : Double.NaN;
    }

    /**
     * Within the range error, a point that floats just before the background cannot be told from it. Only the edge
     * beside it gives it away, so a beam with nothing known beside it proves nothing.
     */
    private void doubtBehindEdge(int beam) {
        for (int side = -1; side <= 1; side += 2) {
            double edge = Double.isNaN(rangeOf(beam + side)) ? rangeOf(beam + 2 * side) : rangeOf(beam + side);
            if (Double.isNaN(edge) || scan.range(beam) - edge > 2 * tolerance(edge)) {
                clear[beam] = Math.min(clear[beam], shortOfCorner(edge));
            }
        }
    }

    /** A floating beam may have a floating neighbour on a narrow tip, so a corner has two more gaps to hide in. */
    private double shortOfCorner(double range) {
        return range * (1 - 2 * ScanFreeSpace.cornerDepth(scan));
    }

    private void classify(int beam, double range, double before, double after) {
        clear[beam] = range;
        surface[beam] = Double.NaN;
        if (!Double.isFinite(range)) {
            return;
        }
        double near = Math.min(before, after);
        double far = Double.isNaN(before) ? after : Double.isNaN(after) ? before : Math.max(before, after);
        boolean beforeEdge = far - range > tolerance(range);
        if (beforeEdge || (far - range > 2 * error && far - near > 2 * tolerance(near))) {
            clear[beam] = shortOfCorner(Math.min(range, near));
        }
        // Along a straight wall, the reciprocals of evenly spaced ranges are almost evenly spaced too.
        boolean straight = Double.isFinite(before + after)
                && Math.abs(2 / (1 / before + 1 / after) - range) <= 2 * error + ROUGHNESS;
        boolean floats = beforeEdge && range - near > tolerance(near) && !straight;
        if (!floats) {
            lone[beam] = !straight && !areOneSurface(range, before) && !areOneSurface(range, after);
            surface[beam] = error > 0 && areOneSurface(range, before) && areOneSurface(range, after)
                    ? (before + range + after) / 3
                    : range;
        }
    }
}
