package dev.sightline.perception;

import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Scan;
import java.util.Arrays;

/**
 * The free space that one scan proves: a wedge between each two neighbouring beams, as long as the shorter of them,
 * less what a corner could poke in between. Wedges beside an invalid reading are empty, and the declared errors are
 * taken off.
 *
 * <p>They must be taken off each scan, and not off the union of scans: two that are misplaced to opposite sides cover a
 * thin obstacle between them, and leave no trace of it.
 */
final class ScanFreeSpace {
    /** Farther off, beams are too far apart to prove anything free, m. */
    static final double MAX_REACH = 12;

    /**
     * The sharpest corner that is allowed for.
     */
    private static final double SHARPEST_CORNER = Math.toRadians(30);

    private final Scan scan;
    private final Pose origin;
    private final BeamDirections beams;

    /** Where wedges begin at the nearest: their inner chords must stay out of the near blind zone. */
    private final double inner;

    /** Where each wedge begins and ends; both are {@link #inner} for an empty one. */
    private final double[] near;

    private final double[] far;

    /** With the sensor at {@code origin}, which may be in another frame than the scan's own. */
    ScanFreeSpace(Scan scan, ScanReturns returns, Pose origin, Noise noise) {
        this.scan = scan;
        this.origin = origin;
        beams = new BeamDirections(scan, origin);
        inner = scan.minRange() / Math.cos(Math.min(1, scan.bearingStep() / 2));
        far = new double[Math.max(0, scan.size() - 1)];
        near = new double[far.length];
        Arrays.fill(near, inner);
        int spread = (int) Math.ceil(noise.heading() / scan.bearingStep());
        for (int wedge = 0; wedge < far.length; wedge++) {
            double free = Math.min(
                    MAX_REACH,
                    returns.tipShare() * (shortest(returns, wedge - spread, wedge + 1 + spread) - noise.range()));
            far[wedge] = free > inner ? free : inner;
        }
    }

    /** How near a corner's tip can be, as a share of the range at which its side is hit some radians from it: the law of sines. */
    static double tipShare(double angle) {
        return Math.max(0, Math.sin(SHARPEST_CORNER / 2 - angle) / Math.sin(SHARPEST_CORNER / 2));
    }

    /** The least range of some beams; NaN if one is invalid or beyond the fan. */
    private double shortest(ScanReturns returns, int first, int last) {
        if (first < 0 || last >= scan.size()) {
            return Double.NaN;
        }
        double least = scan.maxRange();
        for (int beam = first; beam <= last; beam++) {
            least = Math.min(least, returns.clear(beam));
        }
        return least;
    }

    /** Keeps only what is free however the scan is shifted by some metres, and turned by some radians besides. */
    void erode(double metres, double radians) {
        if (metres == 0 && radians == 0) {
            return;
        }
        // The sine and cosine of the least angle between two wedges, by how many apart they are, up to a right angle.
        int most = (int) Math.min(far.length + 1, 2 + (Math.PI / 2 + radians) / scan.bearingStep());
        double[] across = new double[most];
        double[] along = new double[most];
        for (int apart = 0; apart < most; apart++) {
            double angle = Math.max(0, (apart - 1) * scan.bearingStep() - radians);
            across[apart] = Math.sin(angle);
            along[apart] = Math.cos(angle);
        }
        double[] ends = far.clone();
        Arrays.fill(near, inner + metres);
        for (int side = -1; side <= 1; side += 2) {
            // Beyond the fan all is unseen, as in an empty wedge.
            int sinceEmpty = 0;
            for (int wedge = side > 0 ? 0 : ends.length - 1; wedge >= 0 && wedge < ends.length; wedge += side) {
                sinceEmpty = ends[wedge] <= inner + metres ? 0 : sinceEmpty + 1;
                near[wedge] = Math.max(near[wedge], sinceEmpty < most ? metres / across[sinceEmpty] : 0);
                // What lies beyond this wedge's end shortens each wedge that passes within reach of it.
                for (int apart = 0, other = wedge;
                        sinceEmpty > 0
                                && apart < most
                                && other >= 0
                                && other < ends.length
                                && ends[wedge] * across[apart] <= metres;
                        apart++, other += side) {
                    double aside = ends[wedge] * across[apart];
                    far[other] = Math.min(
                            far[other], ends[wedge] * along[apart] - Math.sqrt(metres * metres - aside * aside));
                }
            }
        }
        for (int wedge = 0; wedge < far.length; wedge++) {
            if (!(near[wedge] < far[wedge])) {
                near[wedge] = inner;
                far[wedge] = inner;
            }
        }
    }

    /** A rectangle that holds all the wedges. */
    Bounds extent() {
        double minX = origin.x();
        double minY = origin.y();
        double maxX = minX;
        double maxY = minY;
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = Math.max(at(far, beam - 1), at(far, beam));
            double x = beams.x(beam, range);
            double y = beams.y(beam, range);
            minX = x < minX ? x : minX;
            minY = y < minY ? y : minY;
            maxX = x > maxX ? x : maxX;
            maxY = y > maxY ? y : maxY;
        }
        return new Bounds(minX, minY, maxX, maxY);
    }

    private double at(double[] ends, int wedge) {
        return wedge >= 0 && wedge < ends.length ? ends[wedge] : inner;
    }

    /** Hands the boundary of the wedges to a rasterizer. */
    void trace(RegionRasterizer rasterizer) {
        trace(far, rasterizer);
        trace(near, rasterizer);
    }

    private void trace(double[] ends, RegionRasterizer rasterizer) {
        for (int beam = 0; beam < scan.size(); beam++) {
            double before = at(ends, beam - 1);
            double after = at(ends, beam);
            if (before != after) {
                rasterizer.edge(
                        beams.x(beam, before), beams.y(beam, before), beams.x(beam, after), beams.y(beam, after));
            }
            if (at(far, beam) > inner && after > 0) {
                rasterizer.edge(
                        beams.x(beam, after), beams.y(beam, after), beams.x(beam + 1, after), beams.y(beam + 1, after));
            }
        }
    }
}
