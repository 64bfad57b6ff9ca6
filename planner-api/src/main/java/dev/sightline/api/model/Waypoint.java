package dev.sightline.api.model;

/**
 * A place to pass on the way. With a heading or a dwell the robot stops there; otherwise it drives through.
 *
 * @param dwell s to stand there
 */
public record Waypoint(Goal place, double dwell) {
    /** A waypoint with no dwell. */
    public Waypoint(Goal place) {
        this(place, 0);
    }

    /** Whether the robot comes to rest there. */
    public boolean stops() {
        return dwell > 0 || place.heading().isPresent();
    }
}
