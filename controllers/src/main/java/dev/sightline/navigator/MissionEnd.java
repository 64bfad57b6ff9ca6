package dev.sightline.navigator;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import java.util.Locale;

/** Why a mission is over. */
record MissionEnd(Outcome outcome, String message) {
    /** A position, as messages write it. */
    static String place(RobotState state) {
        return String.format(Locale.ROOT, "(%.2f, %.2f)", state.x(), state.y());
    }
}
