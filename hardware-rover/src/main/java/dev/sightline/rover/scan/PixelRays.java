package dev.sightline.rover.scan;

/** Where each pixel of a mounted camera looks. Pixels are numbered down each column in turn. */
final class PixelRays {
    private final float[] bearing;
    private final float[] slope;
    private final float[] reach;

    PixelRays(Intrinsics camera, CameraRig rig) {
        int pixels = camera.width() * camera.height();
        bearing = new float[pixels];
        slope = new float[pixels];
        reach = new float[pixels];
        double cosRoll = Math.cos(rig.roll());
        double sinRoll = Math.sin(rig.roll());
        double cosPitch = Math.cos(rig.pitch());
        double sinPitch = Math.sin(rig.pitch());
        for (int pixel = 0; pixel < pixels; pixel++) {
            int column = pixel / camera.height();
            int row = pixel % camera.height();
            // The optical frame has z forward, x right and y down (REP 103); this is the ray at z = 1.
            double x = (column - camera.cx()) / camera.fx();
            double y = (row - camera.cy()) / camera.fy();
            double right = x * cosRoll - y * sinRoll;
            double down = x * sinRoll + y * cosRoll;
            double forward = cosPitch - down * sinPitch;
            double level = Math.sqrt(forward * forward + right * right);
            bearing[pixel] = (float) Math.atan2(-right, forward);
            slope[pixel] = (float) (-(sinPitch + down * cosPitch) / level);
            reach[pixel] = (float) level;
        }
    }

    int size() {
        return bearing.length;
    }

    /** Anticlockwise from the camera's heading, seen from above. */
    double bearing(int pixel) {
        return bearing[pixel];
    }

    /** Metres that the ray rises for each metre over the floor. */
    double slope(int pixel) {
        return slope[pixel];
    }

    /** Metres over the floor for each metre of depth. */
    double reach(int pixel) {
        return reach[pixel];
    }
}
