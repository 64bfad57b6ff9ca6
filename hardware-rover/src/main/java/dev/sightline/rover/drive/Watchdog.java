package dev.sightline.rover.drive;

import dev.sightline.api.link.BackendFault;
import java.util.Optional;

/** Lets a short dropout pass as a hold, and turns a long one into a fault. */
final class Watchdog {
    private final HealthCheck watched;
    private final double giveUpAfter;
    private double troubledSince = Double.NaN;

    Watchdog(HealthCheck watched, double giveUpAfter) {
        this.watched = watched;
        this.giveUpAfter = giveUpAfter;
    }

    /** Why the rover must stand now, if it must. */
    Optional<String> check(double now) {
        Optional<String> trouble = watched.trouble(now);
        if (trouble.isEmpty()) {
            troubledSince = Double.NaN;
        } else if (Double.isNaN(troubledSince)) {
            troubledSince = now;
        } else if (now - troubledSince > giveUpAfter) {
            throw new BackendFault(trouble.get() + "; gave up after " + MessageText.number(giveUpAfter) + " s");
        }
        return trouble;
    }
}
