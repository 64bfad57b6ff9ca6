package dev.sightline.rover.drive;

import java.util.function.BooleanSupplier;

/** The monotonic clock, in seconds, by which a rover is driven. Its zero is arbitrary. */
public interface RoverClock {
    /** Between two looks at a condition, s. */
    double POLL = 0.005;

    double now();

    /** The time up to which ticks have passed, given the last one that was taken. */
    default double lastPassed(double lastTick) {
        return now();
    }

    /** A time that is no more than this ahead has come, s. */
    default double resolution() {
        return 0;
    }

    /** Parks this thread for a while, and no longer than it must to see some seconds pass. */
    void park(double seconds);

    /** Takes the stamp of a pose that has just arrived. */
    default void stamped(double stamp) {}

    /** The share by which a peer's stamps may fall behind this clock without being taken for late. */
    double drift();

    /** Sleeps even if the thread is interrupted, since stopping a rover must not be cut short. The flag is kept. */
    default void sleepUntil(double time) {
        boolean interrupted = false;
        for (double left = time - now(); left > resolution(); left = time - now()) {
            interrupted |= Thread.interrupted();
            park(left);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether a condition came true within some seconds. */
    default boolean await(double seconds, BooleanSupplier condition) {
        double deadline = now() + seconds;
        while (!condition.getAsBoolean()) {
            if (now() > deadline) {
                return false;
            }
            sleepUntil(now() + POLL);
        }
        return true;
    }
}
