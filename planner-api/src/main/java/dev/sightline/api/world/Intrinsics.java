package dev.sightline.api.world;

/** A pinhole camera without distortion. All values are in pixels. */
public record Intrinsics(int width, int height, double fx, double fy, double cx, double cy) {
    /** More than any depth camera has. */
    private static final long MAX_PIXELS = 1 << 22;

    /** Throws IllegalArgumentException for a camera that has no size or is not calibrated. */
    public Intrinsics {
        if (width < 2 || height < 2 || (long) width * height > MAX_PIXELS) {
            throw new IllegalArgumentException("its size is " + width + " x " + height);
        }
        if (!(fx > 0 && fy > 0 && Double.isFinite(fx + fy + cx + cy))) {
            throw new IllegalArgumentException("the camera is not calibrated");
        }
    }
}
