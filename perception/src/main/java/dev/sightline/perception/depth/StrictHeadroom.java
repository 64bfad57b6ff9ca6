package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.BitSet;

/**
 * The strict rule: every ray through the heights of the body must have a return. It finds what hangs over seen floor
 * and gives none, but a stereo camera has too many holes for it.
 */
record StrictHeadroom(Intrinsics camera, CameraRig rig, PolarGrid grid, double maxHole) {
    /** The beams with a run of invalid pixels that could hide something taller than {@code maxHole}. */
    BitSet doubtful(DepthImage image, PixelRays rays, double lensHeight, double blindZone) {
        var doubtful = new BitSet();
        int[] beams = new int[camera.height()];
        for (int column = 0; column < camera.width(); column++) {
            int run = 0;
            double hidden = 0;
            for (int row = 0; row < camera.height(); row++) {
                float ahead = rays.ahead().at(column, row);
                float left = rays.left().at(column, row);
                int beam = grid.beamTowards(ahead, left);
                double leaves = beam < 0 || image.depth(column, row) > 0
                        ? 0
                        : leavesBand(rays.up().at(column, row) / Math.hypot(ahead, left), lensHeight);
                if (leaves <= blindZone) {
                    run = 0;
                    hidden = 0;
                    continue;
                }
                beams[run++] = beam;
                hidden += leaves / camera.fy();
                while (hidden > maxHole && run > 0) {
                    doubtful.set(beams[--run]);
                }
            }
        }
        return doubtful;
    }

    private double leavesBand(double slope, double lensHeight) {
        double limit = slope > 0 ? rig.top() : rig.minHeight();
        return slope == 0 ? grid.range() : Math.min(grid.range(), (limit - lensHeight) / slope);
    }
}
