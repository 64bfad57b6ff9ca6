package dev.sightline.api.model;

/** The disc in which the robot's centre is to come to rest. */
public record Goal(double x, double y, double tolerance) {
    /** Whether a point is in the disc. */
    public boolean contains(double px, double py) {
        return (px - x) * (px - x) + (py - y) * (py - y) <= tolerance * tolerance;
    }
}
