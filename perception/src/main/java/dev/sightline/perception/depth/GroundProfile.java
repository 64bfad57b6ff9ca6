package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.Arrays;

/**
 * The height of the ground ahead, above the floor that the robot stands on. In each sector it follows the returns
 * outwards, but never more steeply than the robot may drive. So a ramp is ground, and a step stands out from it.
 */
final class GroundProfile {
    /** A sector is 2 to this power beams wide, so that it bridges the holes in any one of them. */
    private static final int SECTOR_BITS = 3;
    /** About so many pixels of each row are read for each sector. */
    private static final double COLUMNS = 1.5;

    private static final int SHIFT = 7;

    /** A surface's slope is measured between rays this far apart, rad. Between nearer ones it would drown in noise. */
    private static final double FACE_ANGLE = 0.01;

    private static final int NONE = -1;

    private final Intrinsics camera;
    private final CameraRig rig;
    private final PolarGrid grid;
    private final double gradient;
    private final int sectors;
    private final int stride;
    private final int faceRows;
    private final float[] heights;
    /** The returns of each cell, as a linked list. */
    private final int[] firstIn;

    private final int[] next;
    private final float[] returnHeight;
    private float relief;

    GroundProfile(Intrinsics camera, CameraRig rig, PolarGrid grid, double maxSlope) {
        this.camera = camera;
        this.rig = rig;
        this.grid = grid;
        gradient = Math.tan(maxSlope);
        sectors = (grid.beams() >> SECTOR_BITS) + 1;
        stride = Math.max(1, (int) (camera.fx() * grid.step() * (1 << SECTOR_BITS) / COLUMNS));
        faceRows = (int) Math.max(1, Math.round(camera.fy() * FACE_ANGLE));
        heights = new float[sectors * grid.bins()];
        firstIn = new int[heights.length];
        next = new int[(camera.width() / stride + 1) * camera.height()];
        returnHeight = new float[next.length];
    }

    /** m. Beyond the last bin it is that bin's. */
    float heightAt(int bin, int beam) {
        return gradient == 0 ? 0 : heights[Math.min(bin, grid.bins() - 1) * sectors + (beam >> SECTOR_BITS)];
    }

    /** The most that the ground of this frame rises or falls, m. */
    float relief() {
        return relief;
    }

    /** Takes the ground for level. */
    void flatten() {
        Arrays.fill(heights, 0);
        relief = 0;
    }

    /** {@code ramp} is the camera's pose above the main plane in view, which may be the floor itself. */
    void update(DepthImage image, PixelRays rays, LensPose lens, LensPose ramp) {
        if (gradient > 0) {
            collect(image, rays, (float) lens.height());
            relief = 0;
            for (int sector = 0; sector < sectors; sector++) {
                follow(sector, lens, ramp);
            }
        }
    }

    private void collect(DepthImage image, PixelRays rays, float lensHeight) {
        Arrays.fill(firstIn, NONE);
        double highest = gradient * grid.range() + rig.minHeight();
        int count = 0;
        for (int row = 0; row < camera.height(); row++) {
            // Each row takes other columns, so that no hole is met twice.
            for (int column = row * SHIFT % stride; column < camera.width(); column += stride) {
                float depth = (float) image.depth(column, row);
                float ahead = rays.ahead().at(column, row);
                int bin = PolarGrid.binAt(depth * ahead);
                float height = lensHeight + depth * rays.up().at(column, row);
                int beam = depth > 0 && bin < grid.bins() && height < highest
                        ? grid.beamTowards(ahead, rays.left().at(column, row))
                        : NONE;
                if (beam >= 0 && !isOnFace(image, rays, column, row)) {
                    int cell = bin * sectors + (beam >> SECTOR_BITS);
                    returnHeight[count] = height;
                    next[count] = firstIn[cell];
                    firstIn[cell] = count++;
                }
            }
        }
    }

    /** Whether a return may lie on something upright. The ground would creep up a step's face, until its top was floor. */
    private boolean isOnFace(DepthImage image, PixelRays rays, int column, int row) {
        float depth = (float) image.depth(column, row);
        for (int other = row - faceRows; other <= row + faceRows; other += 2 * faceRows) {
            if (other >= 0 && other < camera.height()) {
                float beside = (float) image.depth(column, other);
                float run = beside * rays.ahead().at(column, other)
                        - depth * rays.ahead().at(column, row);
                float rise =
                        beside * rays.up().at(column, other) - depth * rays.up().at(column, row);
                if (!(beside > 0 && Math.abs(rise) < Math.abs(run))) {
                    return true;
                }
            }
        }
        return false;
    }

    private void follow(int sector, LensPose lens, LensPose ramp) {
        int middle = Math.min(grid.beams() - 1, (2 * sector + 1) << (SECTOR_BITS - 1));
        double binLength = PolarGrid.BIN / Math.cos(grid.bearing(middle));
        double rampAtLens = lens.riseOf(ramp, 0, 0);
        double rampPerBin = lens.riseOf(ramp, binLength, grid.bearing(middle)) - rampAtLens;
        double ground = 0;
        double unseen = 0;
        // A ramp may begin anywhere in the blind zone. Farther out, a long gap must not pass for one.
        double longestUnseen = Double.POSITIVE_INFINITY;
        for (int cell = sector; cell < heights.length; cell += sectors) {
            unseen = Math.min(unseen + binLength, longestUnseen);
            if (longestUnseen > rig.maxGap()) {
                ground = beyondFoot(rampAtLens, rampAtLens + rampPerBin * unseen / binLength);
            }
            double sum = 0;
            int count = 0;
            for (int i = firstIn[cell]; i != NONE; i = next[i]) {
                if (Math.abs(returnHeight[i] - ground) < rig.minHeight()) {
                    sum += returnHeight[i] - ground;
                    count++;
                }
            }
            if (count > 0) {
                ground += Math.max(-gradient * unseen, Math.min(gradient * unseen, sum / count));
                unseen = 0;
                longestUnseen = rig.maxGap();
            }
            heights[cell] = (float) ground;
            relief = Math.max(relief, Math.abs(heights[cell]));
        }
    }

    /** A ramp's plane is the ground only past the line where it leaves the floor, which the robot may stand on. */
    private double beyondFoot(double riseAtLens, double rise) {
        return rise * riseAtLens < 0 || Math.abs(riseAtLens) < rig.minHeight() / 2 ? rise : 0;
    }
}
