package dev.sightline.api.control;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Trajectory;
import java.util.List;
import java.util.Optional;

/**
 * How a {@link Navigation} stands.
 *
 * @param routeNumber counts the routes from 1; 0 before the first
 * @param route the latest route
 * @param phase what the robot is doing
 * @param outcome how the latest route ended; empty while it goes on
 * @param message why it ended, or why the robot is braking or held; otherwise empty
 * @param visits the waypoints that are behind it, in order
 * @param plan the motion being followed
 */
public record NavigationStatus(
        long routeNumber,
        Optional<Route> route,
        Phase phase,
        Optional<Outcome> outcome,
        String message,
        List<Visit> visits,
        Optional<Trajectory> plan) {
    /** What the robot is doing. */
    public enum Phase {
        /** It has no route, or its route has ended. */
        IDLE,
        /** It stands until the planner answers. */
        PLANNING,
        /** It follows a plan. */
        DRIVING,
        /** It dwells at a waypoint, or waits for a shut way to open. */
        WAITING,
        /** It looks round or backs out. */
        RECOVERING,
        /** It brakes to rest. */
        STOPPING,
        /** It brakes or stands until its reports and scans are in order again. */
        HOLDING
    }

    /**
     * What came of a waypoint.
     *
     * @param time when it was passed or given up
     * @param skipped why it was left out; empty if it was passed
     */
    public record Visit(double time, Optional<String> skipped) {}

    /** Copies the list. */
    public NavigationStatus {
        visits = List.copyOf(visits);
    }

    /** Whether a route is under way. */
    public boolean isActive() {
        return phase != Phase.IDLE;
    }
}
