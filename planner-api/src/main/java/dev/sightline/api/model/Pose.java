package dev.sightline.api.model;

/** A position and a heading. */
public record Pose(double x, double y, double heading) {
    /** The origin, facing along x. */
    public static final Pose ORIGIN = new Pose(0, 0, 0);

    /** A pose whose heading is given in degrees. */
    public static Pose fromDegrees(double x, double y, double headingDeg) {
        return new Pose(x, y, Math.toRadians(headingDeg));
    }

    /** Where {@code local}, given in this pose's frame, lies in the frame that this pose is given in. */
    public Pose compose(Pose local) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new Pose(
                x + cos * local.x - sin * local.y,
                y + sin * local.x + cos * local.y,
                Angles.wrap(heading + local.heading));
    }

    /** The pose that composes with this one to {@link #ORIGIN}. */
    public Pose inverse() {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new Pose(-cos * x - sin * y, sin * x - cos * y, -heading);
    }

    /** The distance to a point. */
    public double distanceTo(double px, double py) {
        return Math.sqrt((px - x) * (px - x) + (py - y) * (py - y));
    }
}
