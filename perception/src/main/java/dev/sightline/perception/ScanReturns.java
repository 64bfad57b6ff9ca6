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

    /** Hits up to so many beams from a step in depth may float. */
    private static final int FLOAT_REACH = 2;

    /** The least step in depth at which a hit is taken to float, m. */
    private static final double FLOATING_STEP = 0.3;

    /** The side of the sharpest corner, seen point first, recedes by so many beam gaps from one beam to the next. */
    private static final double TIP_SLOPE = 3.8;

    private final Scan scan;
    private final double error;
    private final double tipShare;
    private final double floatingShare;
    private final double[] clear;
    private final double[] surface;
    private final boolean[] lone;
    private final boolean[] atEdge;

    ScanReturns(Scan scan, Noise noise) {
        this.scan = scan;
        error = noise.range();
        // Every beam on a narrow tip may float as far as the next one out. ScanFreeSpace allows for the first half gap.
        tipShare = ScanFreeSpace.tipShare(scan.bearingStep() / 2);
        floatingShare = tipShare > 0 ? ScanFreeSpace.tipShare(1.5 * scan.bearingStep()) / tipShare : 0;
        clear = new double[scan.size()];
        surface = new double[scan.size()];
        lone = new boolean[scan.size()];
        atEdge = new boolean[scan.size()];
        for (int beam = 0; beam < scan.size(); beam++) {
            classify(beam, rangeOf(beam), rangeOf(beam - 1), rangeOf(beam + 1));
            if (error > 0) {
                doubtBehindEdge(beam);
            }
        }
        for (int beam = 0; beam < scan.size(); beam++) {
            if (mayFloat(beam)) {
                clear[beam] = Math.min(clear[beam], shortOfCorner(nearestAlike(beam)));
            }
            clear[beam] = Math.min(clear[beam], scan.clearRange(beam));
        }
    }

    /** How far a beam is sure to have met nothing, but for the range error; NaN if that is not known. */
    double clear(int beam) {
        return clear[beam];
    }

    /** How near the tip of a corner between two beams can be, as a share of their range. */
    double tipShare() {
        return tipShare;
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

    /** Infinite for a beam that met nothing as far as it saw. */
    private double rangeOf(int beam) {
        if (beam < 0 || beam >= scan.size()) {
            return Double.NaN;
        }
        return Double.isNaN(scan.range(beam)) && scan.clearRange(beam) > 0
                ? Double.POSITIVE_INFINITY
                : scan.range(beam);
    }

    /**
     * Within the range error, a point that floats just before the background cannot be told from it. Only the edge
     * beside it gives it away, so a beam with nothing known beside it proves nothing.
     */
    private void doubtBehindEdge(int beam) {
        for (int side = -1; side <= 1; side += 2) {
            double edge = Double.isNaN(rangeOf(beam + side)) ? rangeOf(beam + 2 * side) : rangeOf(beam + side);
            if (Double.isNaN(edge) || rangeOf(beam) - edge > 2 * tolerance(edge)) {
                clear[beam] = Math.min(clear[beam], shortOfCorner(edge));
            }
        }
    }

    /** Floating hits can hide the steps on a tip, but not those beside it; and range error can lift one out of range. */
    private boolean mayFloat(int beam) {
        boolean may = rangeOf(beam) > scan.maxRange() ? error > 0 : canHideStep(rangeOf(beam));
        for (int near = Math.max(0, beam - FLOAT_REACH);
                near <= Math.min(scan.size() - 1, beam + FLOAT_REACH);
                near++) {
            may |= atEdge[near];
        }
        return may;
    }

    /** Where beams are coarse or noisy, a floating hit can split what a tip leaves of a step into two that pass for a slope. */
    private boolean canHideStep(double range) {
        return FLOATING_STEP - TIP_SLOPE * range * scan.bearingStep() - 2 * error <= 2 * tolerance(range);
    }

    /** The least of a reading and those beside it that are not clearly of something nearer. */
    private double nearestAlike(int beam) {
        double range = Math.min(rangeOf(beam), scan.maxRange());
        double least = range;
        for (int side = -1; side <= 1; side += 2) {
            double other = rangeOf(beam + side);
            least = other < least && range - other <= 2 * tolerance(other) ? other : least;
        }
        return least;
    }

    private double shortOfCorner(double range) {
        return range * floatingShare;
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
            atEdge[beam] = true;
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
