package dev.sightline.api.model;

/**
 * The heights above the floor at which a sensor finds obstacles.
 *
 * @param low m
 * @param high m; the same as {@code low} for a laser's plane
 */
public record HeightBand(double low, double high) {
    /** Of a sensor whose height is not stated. It is taken to find all that the body can hit. */
    public static final HeightBand UNSTATED = new HeightBand(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Whether it is a laser's plane. */
    public boolean isPlane() {
        return low == high;
    }

    /** Whether it is a depth camera's, which sees the floor and the room above it. */
    public boolean isVolume() {
        return low < high && Double.isFinite(high);
    }
}
