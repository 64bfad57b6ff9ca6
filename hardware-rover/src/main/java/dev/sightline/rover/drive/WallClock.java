package dev.sightline.rover.drive;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** This machine's monotonic clock, in seconds. */
public final class WallClock {
    private static final double POLL = 0.005;

    private WallClock() {}

    public static double now() {
        return System.nanoTime() * 1e-9;
    }

    /** Sleeps even if the thread is interrupted, since stopping a rover must not be cut short. The flag is kept. */
    public static void sleepUntil(double time) {
        boolean interrupted = false;
        for (double left = time - now(); left > 0; left = time - now()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos((long) (left * 1e9));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether a condition came true within some seconds. */
    public static boolean await(double seconds, BooleanSupplier condition) {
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
