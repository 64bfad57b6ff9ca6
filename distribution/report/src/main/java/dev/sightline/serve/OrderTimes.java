package dev.sightline.serve;

import java.util.Locale;

/**
 * Ranks orders by when they were sent, so that a goal that was held up on its way cannot undo what was ordered after
 * it. Times are the service's uptime, s. Not thread-safe.
 */
final class OrderTimes {
    /** Whoever sent a goal longer ago than this no longer expects the robot to set off, s. */
    private static final double FRESH_FOR = 5;

    /** Dates are estimates, so goals that are dated closer together than this count in the order of their arrival, s. */
    private static final double SAME_MOMENT = 0.05;

    /**
     * When a goal was sent, at the earliest.
     *
     * @param isDated false if the time is only that of its arrival
     */
    record Sent(double time, boolean isDated) {}

    /** Says why a goal came too late. */
    static final class OutdatedException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        OutdatedException(String why) {
            super(why);
        }
    }

    private double lastStop = Double.NEGATIVE_INFINITY;
    private double lastGoal = Double.NEGATIVE_INFINITY;

    /** A stop counts from its arrival, however early it was sent. */
    void noticeStop(double now) {
        lastStop = now;
    }

    void noticeGoal(Sent sent) {
        lastGoal = Math.max(lastGoal, sent.time());
    }

    /** Throws {@link OutdatedException} unless the goal is still wanted. */
    void check(Sent sent, double now) {
        if (sent.time() <= lastStop) {
            throw new OutdatedException("a stop has come since it was sent");
        } else if (sent.isDated() && sent.time() < lastGoal - SAME_MOMENT) {
            throw new OutdatedException("another goal has come since it was sent");
        } else if (sent.isDated() && now - sent.time() > FRESH_FOR) {
            throw new OutdatedException(String.format(
                    Locale.ROOT, "it was %.1f s on its way, and may be at most %.0f", now - sent.time(), FRESH_FOR));
        }
    }
}
