package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import java.util.Locale;

/** Why a mission is over. */
record MissionEnd(Outcome outcome, String message) {
    /** A position, as messages write it. */
    static String place(RobotState state) {
        return place(state.x(), state.y());
    }

    static String place(double x, double y) {
        return String.format(Locale.ROOT, "(%.2f, %.2f)", x, y);
    }

    /** A waypoint, as messages name it: counted from 1. */
    static String waypoint(int index, Goal place) {
        return "waypoint " + (index + 1) + " at " + place(place.x(), place.y());
    }
}
