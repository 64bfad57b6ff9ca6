package dev.sightline.rover.scan;

import dev.sightline.api.model.FieldOfView;
import java.util.Arrays;

/**
 * Projects depth images to fans, claiming no more than was seen.
 *
 * <p>Each pixel belongs to the beam nearest its bearing. A beam reads the nearest of its points within the height band.
 * It is invalid if, before that point, one of its rays crosses the band unobserved: because the pixel is invalid, or
 * because something outside the band cut the ray short. The fan's limits are the distances between which the image
 * holds the whole band, so the floor under the camera's nose stays unseen. Immutable.
 */
public final class DepthProjection {
    private static final double FINEST_STEP = Math.toRadians(0.5);
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Intrinsics camera;
    private final CameraRig rig;
    private final FieldOfView view;
    private final PixelRays rays;
    private final int beams;
    private final double step;
    private final int[] beamOf;
    private final Coverage coverage;
    private final double blindZone;

    /** The beams, and the distances along them, at which the image holds the whole band. */
    private record Coverage(int firstBeam, int lastBeam, double near, double far) {}

    /** Throws IllegalArgumentException if the camera never has the whole band in view. */
    public DepthProjection(Intrinsics camera, CameraRig rig, FieldOfView view) {
        this.camera = camera;
        this.rig = rig;
        this.view = view;
        this.rays = new PixelRays(camera, rig);
        // A beam must be no narrower than a pixel, or rows would be missing from it. Tilting widens the outer rows.
        double tilted = Math.cos(rig.pitch()) - Math.abs(Math.sin(rig.pitch())) * camera.height() / (2 * camera.fy());
        double widestPixel = 1 / (camera.fx() * Math.max(tilted, 0.25));
        this.beams = 1 + Math.max(1, (int) (view.angle() / Math.max(FINEST_STEP, widestPixel)));
        this.step = view.angle() / (beams - 1);
        this.beamOf = new int[rays.size()];
        Arrays.setAll(beamOf, pixel -> {
            long beam = Math.round((rays.bearing(pixel) + view.angle() / 2) / step);
            return beam >= 0 && beam < beams ? (int) beam : -1;
        });
        this.coverage = measureCoverage();
        this.blindZone = Math.max(coverage.near(), view.minRange());
    }

    public Intrinsics camera() {
        return camera;
    }

    private Coverage measureCoverage() {
        double[] lowest = filled(NEVER);
        double[] highest = filled(-NEVER);
        for (int pixel = 0; pixel < beamOf.length; pixel++) {
            int beam = beamOf[pixel];
            if (beam >= 0) {
                lowest[beam] = Math.min(lowest[beam], rays.slope(pixel));
                highest[beam] = Math.max(highest[beam], rays.slope(pixel));
            }
        }
        double drop = rig.height() - rig.minHeight();
        double rise = rig.maxHeight() - rig.height();
        Coverage all = new Coverage(beams, -1, 0, NEVER);
        for (int beam = 0; beam < beams; beam++) {
            double near = Math.max(clearsFrom(drop, -lowest[beam]), clearsFrom(rise, highest[beam]));
            double far = Math.min(clearsUntil(drop, -lowest[beam]), clearsUntil(rise, highest[beam]));
            if (near < Math.min(far, view.range())) {
                all = new Coverage(
                        Math.min(all.firstBeam(), beam), beam, Math.max(all.near(), near), Math.min(all.far(), far));
            }
        }
        if (all.lastBeam() <= all.firstBeam() || all.near() >= all.far()) {
            throw new IllegalArgumentException("the camera never sees all from sensor.min_height to sensor.max_height");
        }
        return all;
    }

    /** The least distance d at which {@code slope * d >= gap}. */
    private static double clearsFrom(double gap, double slope) {
        return gap <= 0 ? 0 : slope > 0 ? gap / slope : NEVER;
    }

    /** The greatest distance d at which {@code slope * d >= gap}. */
    private static double clearsUntil(double gap, double slope) {
        return slope >= 0 ? NEVER : gap / slope;
    }

    public RangeFan project(DepthImage image) {
        double[] hit = filled(NEVER);
        double[] unseenFrom = filled(NEVER);
        double[] columnUnseenFrom = new double[camera.height()];
        for (int column = 0; column < camera.width(); column++) {
            int top = column * camera.height();
            for (int row = 0; row < camera.height(); row++) {
                columnUnseenFrom[row] = beamOf[top + row] < 0 ? NEVER : trace(top + row, image.depth(column, row), hit);
            }
            markHoles(top, columnUnseenFrom, unseenFrom);
        }
        double[] ranges = Arrays.copyOfRange(combine(hit, unseenFrom), coverage.firstBeam(), coverage.lastBeam() + 1);
        return new RangeFan(
                -view.angle() / 2 + coverage.firstBeam() * step, step, coverage.near(), coverage.far(), ranges);
    }

    /**
     * Notes a pixel's point if it is an obstacle. Returns the distance from which its ray is in the band unobserved.
     */
    private double trace(int pixel, double depth, double[] hit) {
        double seen = depth > 0 ? depth * rays.reach(pixel) : 0;
        double slope = rays.slope(pixel);
        double height = rig.height() + slope * seen;
        if (seen > 0 && height >= rig.minHeight() && height <= rig.maxHeight()) {
            hit[beamOf[pixel]] = Math.min(hit[beamOf[pixel]], seen);
            return NEVER;
        }
        double from = Math.max(Math.max(seen, blindZone), entersBand(slope));
        return from < leavesBand(slope) ? from : NEVER;
    }

    private double entersBand(double slope) {
        return Math.max(
                clearsFrom(rig.minHeight() - rig.height(), slope), clearsFrom(rig.height() - rig.maxHeight(), -slope));
    }

    private double leavesBand(double slope) {
        double leaves = Math.min(
                clearsUntil(rig.minHeight() - rig.height(), slope),
                clearsUntil(rig.height() - rig.maxHeight(), -slope));
        return Math.min(leaves, view.range());
    }

    /** Charges each run of unobserved rays in a column to its beams, unless it is only a speckle. */
    private void markHoles(int top, double[] columnUnseenFrom, double[] unseenFrom) {
        int start = 0;
        double size = 0;
        for (int row = 0; row <= camera.height(); row++) {
            if (row < camera.height() && columnUnseenFrom[row] < NEVER) {
                size += leavesBand(rays.slope(top + row)) / camera.fy();
                continue;
            }
            for (int inRun = start; size > rig.maxHole() && inRun < row; inRun++) {
                int beam = beamOf[top + inRun];
                unseenFrom[beam] = Math.min(unseenFrom[beam], columnUnseenFrom[inRun]);
            }
            start = row + 1;
            size = 0;
        }
    }

    /**
     * A doubtful beam may still have hit something. Such a hit is kept where both neighbours are invalid: it then marks
     * the obstacle and clears nothing, since only the wedge between two valid beams counts as seen.
     */
    private double[] combine(double[] hit, double[] unseenFrom) {
        double[] ranges = new double[beams];
        Arrays.setAll(ranges, beam -> unseenFrom[beam] < hit[beam] ? Double.NaN : hit[beam]);
        for (int beam = 1; beam < beams - 1; beam++) {
            if (hit[beam] <= view.range() && Double.isNaN(ranges[beam - 1]) && Double.isNaN(ranges[beam + 1])) {
                ranges[beam] = hit[beam];
            }
        }
        return ranges;
    }

    private double[] filled(double value) {
        double[] perBeam = new double[beams];
        Arrays.fill(perBeam, value);
        return perBeam;
    }
}
