package dev.sightline.perception;

import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Scan;

/**
 * The free space that one scan proves: a wedge between each two neighbouring beams, as long as the shorter of them,
 * less what a corner could poke in between. Wedges beside an invalid reading are empty, and the declared range and
 * heading errors are taken off.
 */
final class ScanFreeSpace {
    /** Farther off, beams are too far apart to prove anything free, m. */
    static final double MAX_REACH = 12;

    /**
     * The sharpest corner that is allowed for. One of angle b hides at most gap / (2 tan(b / 2)) deep between two
     * beams.
     */
    private static final double SHARPEST_CORNER = Math.toRadians(30);

    private static final double CORNER_DEPTH = 1 / (2 * Math.tan(SHARPEST_CORNER / 2));

    private final Scan scan;
    private final ScanReturns returns;
    private final Pose origin;
    private final double[] cos;
    private final double[] sin;

    /** Where the wedges begin: their inner chords must stay out of the near blind zone. */
    private final double inner;

    /** Where each wedge ends; {@link #inner} for an empty one. */
    private final double[] reach;

    /** With the sensor at {@code origin}, which may be in another frame than the scan's own. */
    ScanFreeSpace(Scan scan, ScanReturns returns, Pose origin, Noise noise) {
        this.returns = returns;
        this.origin = origin;
        this.scan = scan;
        cos = new double[scan.size()];
        sin = new double[scan.size()];
        inner = scan.minRange() / Math.cos(Math.min(1, scan.bearingStep() / 2));
        reach = new double[Math.max(0, scan.size() - 1)];
        for (int beam = 0; beam < scan.size(); beam++) {
            cos[beam] = Math.cos(origin.heading() + scan.bearing(beam));
            sin[beam] = Math.sin(origin.heading() + scan.bearing(beam));
        }
        int spread = (int) Math.ceil(noise.heading() / scan.bearingStep());
        double shortOfCorners = 1 - cornerDepth(scan);
        for (int wedge = 0; wedge < reach.length; wedge++) {
            double free = Math.min(
                    MAX_REACH, shortOfCorners * (shortest(wedge - spread, wedge + 1 + spread) - noise.range()));
            reach[wedge] = free > inner ? free : inner;
        }
    }

    /** How deep a corner can hide between two beams, as a share of their range. */
    static double cornerDepth(Scan scan) {
        return scan.bearingStep() * CORNER_DEPTH;
    }

    /** The least range of some beams; NaN if one is invalid or beyond the fan. */
    private double shortest(int first, int last) {
        if (first < 0 || last >= scan.size()) {
            return Double.NaN;
        }
        double least = scan.maxRange();
        for (int beam = first; beam <= last; beam++) {
            least = Math.min(least, returns.clear(beam));
        }
        return least;
    }

    double x(int beam, double range) {
        return origin.x() + range * cos[beam];
    }

    double y(int beam, double range) {
        return origin.y() + range * sin[beam];
    }

    /** A rectangle that holds all the wedges. */
    Bounds extent() {
        double minX = origin.x();
        double minY = origin.y();
        double maxX = minX;
        double maxY = minY;
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = Math.max(reachOf(beam - 1), reachOf(beam));
            minX = Math.min(minX, x(beam, range));
            minY = Math.min(minY, y(beam, range));
            maxX = Math.max(maxX, x(beam, range));
            maxY = Math.max(maxY, y(beam, range));
        }
        return new Bounds(minX, minY, maxX, maxY);
    }

    private double reachOf(int wedge) {
        return wedge >= 0 && wedge < reach.length ? reach[wedge] : inner;
    }

    /** Hands the boundary of the wedges to a rasterizer. */
    void trace(RegionRasterizer rasterizer) {
        for (int beam = 0; beam < scan.size(); beam++) {
            double before = reachOf(beam - 1);
            double after = reachOf(beam);
            if (before != after) {
                rasterizer.edge(x(beam, before), y(beam, before), x(beam, after), y(beam, after));
            }
            if (after > inner) {
                rasterizer.edge(x(beam, after), y(beam, after), x(beam + 1, after), y(beam + 1, after));
                rasterizer.edge(x(beam, inner), y(beam, inner), x(beam + 1, inner), y(beam + 1, inner));
            }
        }
    }
}
