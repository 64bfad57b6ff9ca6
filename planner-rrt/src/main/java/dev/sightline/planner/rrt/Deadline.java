package dev.sightline.planner.rrt;

import org.jspecify.annotations.Nullable;

/** A budget of wall time, which starts now. Without a budget the clock is never consulted. */
final class Deadline {
    private final @Nullable Double seconds;
    private final long start = System.nanoTime();

    Deadline(@Nullable Double seconds) {
        this.seconds = seconds;
    }

    boolean hasUsed(double share) {
        return seconds != null && System.nanoTime() - start > share * seconds * 1e9;
    }
}
