package dev.sightline.api.model;

import java.util.List;

/**
 * Waypoints to pass in order, and the goal to end in.
 *
 * @param skipsUnreachable whether a waypoint that cannot be reached is left out; otherwise the route ends there
 */
public record Route(List<Waypoint> waypoints, Goal goal, boolean skipsUnreachable) {
    /** Copies the list. */
    public Route {
        waypoints = List.copyOf(waypoints);
    }

    /** A route with no waypoints. */
    public static Route to(Goal goal) {
        return new Route(List.of(), goal, false);
    }
}
