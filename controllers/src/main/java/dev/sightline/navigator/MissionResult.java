package dev.sightline.navigator;

import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Outcome;
import java.util.List;

/**
 * How a mission went, as far as the robot itself can tell.
 *
 * @param outcome how it ended
 * @param message the reason, as a plain sentence
 * @param backupStops how often Gatekeeper's braking was carried out
 * @param replans plans asked for after the first
 * @param qpInfeasible cycles in which the CBF-QP had no solution
 * @param controlMedianMillis the median wall time of a cycle's mapping and control
 * @param controlP99Millis its 99th percentile
 * @param visits what came of the waypoints, as far as the mission got
 */
public record MissionResult(
        Outcome outcome,
        String message,
        int backupStops,
        int replans,
        int qpInfeasible,
        double controlMedianMillis,
        double controlP99Millis,
        List<NavigationStatus.Visit> visits) {}
