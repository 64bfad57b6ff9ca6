package dev.sightline.rover.drive;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** This machine's monotonic clock, in seconds. */
public final class WallClock {
    /** The same, for driving a real rover. */
    public static final RoverClock CLOCK = new RoverClock() {
        @Override
        public double now() {
            return System.nanoTime() * 1e-9;
        }

        @Override
        public void park(double seconds) {
            LockSupport.parkNanos((long) (seconds * 1e9));
        }

        @Override
        public double drift() {
            return OSCILLATOR_DRIFT;
        }
    };

    /** Covers a poor oscillator, or one that NTP is slewing. */
    private static final double OSCILLATOR_DRIFT = 0.002;

    private WallClock() {}

    public static double now() {
        return CLOCK.now();
    }

    /** See {@link RoverClock#sleepUntil}. */
    public static void sleepUntil(double time) {
        CLOCK.sleepUntil(time);
    }

    /** Whether a condition came true within some seconds. */
    public static boolean await(double seconds, BooleanSupplier condition) {
        return CLOCK.await(seconds, condition);
    }
}
