package dev.sightline.cli;

import dev.sightline.api.model.Outcome;
import dev.sightline.mission.Summary;

/** The exit statuses. */
final class Exit {
    static final int SUCCESS = 0;
    static final int MISSION_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int FAULT = 3;

    private Exit() {}

    static int of(Summary summary) {
        return summary.isSuccess() ? SUCCESS : summary.outcome() == Outcome.FAULT ? FAULT : MISSION_FAILED;
    }
}
