package dev.sightline.embed;

/**
 * The stack's own time, in seconds since the first tick. It follows the caller's clock, which may count from anywhere.
 * Where that gives no later time, a cycle is taken to have lasted one period, since the command is sent all the same.
 */
final class CycleClock {
    private final double period;
    /** The caller's time at the stack's zero. */
    private volatile double origin = Double.NaN;
    /** The latest time that the caller has given. */
    private double latest = Double.NEGATIVE_INFINITY;

    private double now;
    private boolean isGuessed;

    CycleClock(double period) {
        this.period = period;
    }

    /** Begins a cycle, and returns whether the caller's time for it was usable. The first must be. */
    boolean advance(double given) {
        if (!Double.isFinite(given) || given <= latest) {
            now += period;
            isGuessed = true;
            return false;
        }
        latest = given;
        if (Double.isNaN(origin)) {
            origin = given;
        } else if (isGuessed && given - origin < now + period / 2) {
            // The caller's clock has stood still, and has lost that time for good.
            origin = given - (now + period);
        }
        now = given - origin;
        isGuessed = false;
        return true;
    }

    double now() {
        return now;
    }

    double fromCallers(double time) {
        return time - origin;
    }

    /** Any thread may call it. */
    double toCallers(double time) {
        return time + origin;
    }
}
