package dev.sightline.api.model;

/**
 * The sector that the sensor covers.
 *
 * @param angle the whole opening, rad, at most a full turn
 * @param range m
 * @param minRange m; nothing nearer is seen
 * @param mount the sensor's pose in the body's frame: x forward, y left
 * @param heights where it finds obstacles
 */
public record FieldOfView(double angle, double range, double minRange, Pose mount, HeightBand heights) {
    /** The view of a sensor whose height is not stated. */
    public FieldOfView(double angle, double range, double minRange, Pose mount) {
        this(angle, range, minRange, mount, HeightBand.UNSTATED);
    }

    /** A sensor at the body's centre, facing forward, with no near blind zone. */
    public static FieldOfView fromDegrees(double angleDeg, double range) {
        return new FieldOfView(Math.toRadians(angleDeg), range, 0, Pose.ORIGIN);
    }
}
