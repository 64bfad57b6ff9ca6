package dev.sightline.navigator;

import dev.sightline.api.control.Decision;
import dev.sightline.api.control.NavigationStatus;
import java.util.List;
import java.util.Optional;

/** Counts what happens in a mission, and tells the listener of each episode once. */
final class EventLog {
    /** Braking that resumes within this time is the same episode, s. */
    private static final double EPISODE_GAP = 1;

    /** Cycle times are counted in bins that each are this much wider than the last, from one microsecond up. */
    private static final double BIN_RATIO = 1.02;

    private final MissionListener listener;
    private final int[] cycleTimes = new int[900];
    private int cycles;
    private int backupStops;
    private int qpInfeasible;
    private double lastBackup = Double.NEGATIVE_INFINITY;
    private double lastInfeasible = Double.NEGATIVE_INFINITY;
    private Optional<String> hold = Optional.empty();

    EventLog(MissionListener listener) {
        this.listener = listener;
    }

    void note(double time, MissionEvent.Kind kind, String message) {
        listener.noted(new MissionEvent(time, kind, message));
    }

    void record(double time, Decision decision, Optional<String> holdNow, long nanos) {
        cycles++;
        cycleTimes[
                (int) Math.max(
                        0, Math.min(cycleTimes.length - 1, Math.ceil(Math.log(nanos / 1e3) / Math.log(BIN_RATIO))))]++;
        if (holdNow.isPresent() != hold.isPresent()) {
            note(
                    time,
                    holdNow.isPresent() ? MissionEvent.Kind.HOLD : MissionEvent.Kind.RESUME,
                    holdNow.orElse("driving on"));
        }
        hold = holdNow;
        if (decision.mode() == Decision.Mode.BACKUP) {
            if (time - lastBackup > EPISODE_GAP) {
                backupStops++;
                note(time, MissionEvent.Kind.BACKUP_STOP, "braking: " + decision.reason());
            }
            lastBackup = time;
        } else if (decision.mode() == Decision.Mode.INFEASIBLE) {
            qpInfeasible++;
            if (time - lastInfeasible > EPISODE_GAP) {
                note(time, MissionEvent.Kind.QP_INFEASIBLE, "braking: " + decision.reason());
            }
            lastInfeasible = time;
        }
    }

    MissionResult result(MissionEnd ending, int replans, List<NavigationStatus.Visit> visits) {
        return new MissionResult(
                ending.outcome(),
                ending.message(),
                backupStops,
                replans,
                qpInfeasible,
                millisAt(0.5),
                millisAt(0.99),
                visits);
    }

    private double millisAt(double quantile) {
        int bin = 0;
        for (int below = cycleTimes[0]; below < quantile * cycles; below += cycleTimes[bin]) {
            bin++;
        }
        return cycles == 0 ? 0 : Math.pow(BIN_RATIO, bin) / 1e3;
    }
}
