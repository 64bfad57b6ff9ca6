package dev.sightline.api.model;

import java.util.List;

/**
 * Where to go.
 *
 * @param start the robot's pose, at rest
 * @param goal where to stop
 * @param startClearRadius m; the user's word that this disc around the start holds nothing hidden
 * @param timeLimit s
 * @param waypoints what to pass first, in order
 * @param skipsUnreachable whether a waypoint that cannot be reached is left out
 * @param patience s for which the robot waits for a shut way to open
 */
public record Mission(
        Pose start,
        Goal goal,
        double startClearRadius,
        double timeLimit,
        List<Waypoint> waypoints,
        boolean skipsUnreachable,
        double patience) {
    /** Copies the list. */
    public Mission {
        waypoints = List.copyOf(waypoints);
    }

    /** A mission with no waypoints, in which the robot does not wait for a shut way. */
    public Mission(Pose start, Goal goal, double startClearRadius, double timeLimit) {
        this(start, goal, startClearRadius, timeLimit, List.of(), false, 0);
    }

    /** The waypoints and the goal. */
    public Route route() {
        return new Route(waypoints, goal, skipsUnreachable);
    }
}
