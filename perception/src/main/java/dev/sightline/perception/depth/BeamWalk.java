package dev.sightline.perception.depth;

import dev.sightline.api.world.Hazard;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks outwards along one beam, over the floor's returns. Whatever stands on the floor hides the floor behind it, even
 * if it gives no return itself, and so does a hole. So the ground is free up to the first raised return, or the first
 * gap that could hide either.
 */
final class BeamWalk {
    /** An obstacle or a drop takes so many returns. Fewer only end the free ground. */
    private static final int LEAST_RETURNS = 3;
    /** Those of an obstacle lie within so many bins. */
    private static final int BINS_TOGETHER = 4;
    /** Beyond this share of the range, the floor's returns may simply give out. */
    private static final double RELIABLE_SHARE = 0.6;

    /**
     * A stretch without floor.
     *
     * @param from its range, m
     * @param angle its height in the image, rad
     */
    record Gap(Hazard hazard, double from, double angle) {}

    private final CameraRig rig;
    private final PolarGrid grid;
    private final ReturnGrid returns;
    private final int beam;
    private final double rangePerAhead;
    private final double blindZone;
    private final double crestFrom;

    private int lastFloorBin = -1;
    /** The range to which floor has been seen, gaps or none, m. */
    private double floorEnd;

    private boolean unbroken = true;
    private double clear = Double.NaN;
    private double obstacle = Double.POSITIVE_INFINITY;
    private @Nullable Gap gap;

    /** A gap beyond {@code crestFrom} ends the free ground, but is no hazard. */
    BeamWalk(CameraRig rig, PolarGrid grid, ReturnGrid returns, int beam, double blindZone, double crestFrom) {
        this.rig = rig;
        this.grid = grid;
        this.returns = returns;
        this.beam = beam;
        this.blindZone = blindZone;
        this.crestFrom = crestFrom;
        rangePerAhead = 1 / Math.cos(grid.bearing(beam));
        walk();
    }

    /** How far the ground is free, m; NaN if nowhere. */
    double clear() {
        return clear;
    }

    /** The range of the first obstacle, m; infinite if none was found. */
    double obstacle() {
        return obstacle;
    }

    /** The first gap before it that may be a hazard. */
    Optional<Gap> gap() {
        return Optional.ofNullable(gap);
    }

    private void walk() {
        int end = Math.min(grid.bins(), (int) Math.ceil(grid.range() / rangePerAhead / PolarGrid.BIN));
        for (int bin = 0; bin < end; bin++) {
            if (returns.raised(bin, beam) > 0) {
                double range = returns.raisedFrom(bin, beam) * rangePerAhead;
                boolean solid = isSolid(bin);
                if ((solid || unbroken) && bridgesTo(bin) && unbroken) {
                    clear = range;
                }
                unbroken = false;
                if (solid) {
                    obstacle = range;
                    return;
                }
            }
            if (returns.floorTo(bin, beam) > 0) {
                boolean continues = bridgesTo(bin) && unbroken;
                floorEnd = Math.max(floorEnd, returns.floorTo(bin, beam) * rangePerAhead);
                clear = continues ? floorEnd : clear;
                lastFloorBin = bin;
            }
        }
        bridgesTo(end);
    }

    private boolean isSolid(int bin) {
        int count = 0;
        for (int i = 0; i < BINS_TOGETHER; i++) {
            count += returns.raised(bin + i, beam);
        }
        // A coarse image has no more than two returns in a beam from what is two pixels thick.
        return count >= Math.min(LEAST_RETURNS, (int) (2 * grid.columnsInBeam()));
    }

    private double rangeOf(int bin) {
        return (bin + 0.5) * PolarGrid.BIN * rangePerAhead;
    }

    /** Whether the gap from the last floor to a bin can be overlooked. If not, it is noted. */
    private boolean bridgesTo(int bin) {
        if (lastFloorBin == bin - 1) {
            return true;
        }
        double height = rig.lens().height();
        double from = Math.max(blindZone, rangeOf(lastFloorBin));
        double to = rangeOf(bin);
        // The returns on either side may lie at the far ends of their bins.
        boolean isShort = rangeOf(bin + 1) - from <= rig.maxGap();
        // By similar triangles, something of height t at the gap's start hides a share t / height of its end's range.
        if (to - from <= to * rig.minHeight() / height && (isShort || isNarrowTo(bin))) {
            unbroken &= !(from < to && endsHigh(from, bin));
            return unbroken;
        }
        unbroken = false;
        if (gap == null && from < crestFrom) {
            gap = hazardIn(bin, from, Math.atan2(height, from) - Math.atan2(height, to));
        }
        return false;
    }

    /** A wall or a ramp cuts a shadow short. Then only the lowest ray over the gap tells how much could stand in it. */
    private boolean endsHigh(double from, int end) {
        return end < grid.bins()
                && returns.passedOver(PolarGrid.binAt((float) (from / rangePerAhead)), end, beam) > rig.minHeight();
    }

    /**
     * Whether the gap up to a bin shows nothing lower, and has floor close by on both sides all along. That floor leaves
     * squares of half the longest gap, which hold no round hole of its whole width.
     */
    private boolean isNarrowTo(int end) {
        int reach = (int) (rig.maxGap() / 4 / (rangeOf(end) * grid.step()));
        int left = lastFloorBin;
        int right = lastFloorBin;
        for (int bin = lastFloorBin + 1; bin < end; bin++) {
            for (int aside = 1; aside <= reach; aside++) {
                left = beam + aside < grid.beams() && returns.floorTo(bin, beam + aside) > 0 ? bin : left;
                right = beam - aside >= 0 && returns.floorTo(bin, beam - aside) > 0 ? bin : right;
            }
            if (returns.sunken(bin, beam) > 0 || rangeOf(bin + 1) - rangeOf(Math.min(left, right)) > rig.maxGap() / 2) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Gap hazardIn(int end, double from, double angle) {
        int count = 0;
        int edge = end;
        for (int bin = end - 1; bin >= 0 && rangeOf(bin + 1) > floorEnd; bin--) {
            count += returns.sunken(bin, beam);
            edge = returns.sunken(bin, beam) > 0 ? bin : edge;
        }
        boolean followsFloor = lastFloorBin >= 0 && from < RELIABLE_SHARE * grid.range();
        if (count >= LEAST_RETURNS) {
            return new Gap(Hazard.DROP, followsFloor ? floorEnd : rangeOf(edge), angle);
        }
        return followsFloor ? new Gap(Hazard.NO_RETURN, floorEnd, angle) : null;
    }
}
