package dev.sightline.api.world;

import java.util.List;

/**
 * All that the robot knows of the world. It does not change during a call that it is passed to.
 *
 * @param obstacles what stands. For a controller, also each mover in view, where it was last seen.
 * @param seen what the sensor has seen to be free
 * @param tracks what moves
 * @param time s, on the backend's clock: when the robot has the state of this call, or begins the plan
 */
public record Surroundings(Obstacles obstacles, SeenSpace seen, List<Track> tracks, double time) {
    /** Copies the list. */
    public Surroundings {
        tracks = List.copyOf(tracks);
    }

    /** A world in which nothing moves, at time zero. */
    public Surroundings(Obstacles obstacles, SeenSpace seen) {
        this(obstacles, seen, List.of(), 0);
    }

    /** The same knowledge, for a call about another time. */
    public Surroundings at(double when) {
        return new Surroundings(obstacles, seen, tracks, when);
    }
}
