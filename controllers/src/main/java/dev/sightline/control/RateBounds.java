package dev.sightline.control;

/**
 * The interval that holds a base's speed, or its yaw rate. By the comparison principle the upper end follows the
 * highest target: as fast as any base can when that lies above it, and as slowly as any may when it lies below. The
 * lower end is the mirror image.
 */
public final class RateBounds {
    private final double leastGain;
    private final double mostGain;
    private final double slowest;
    private final double fastest;

    private double low;
    private double high;
    private double lowIntegral;
    private double highIntegral;

    /** The integral that {@link #upperEnd} found. */
    private double integral;

    /**
     * The base settles at a share of the command between two gains, and has a limit on its change between two rates.
     */
    RateBounds(double leastGain, double mostGain, double slowest, double fastest) {
        this.leastGain = leastGain;
        this.mostGain = mostGain;
        this.slowest = slowest;
        this.fastest = fastest;
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** The least distance or turn of the last step. */
    double lowIntegral() {
        return lowIntegral;
    }

    /** The greatest distance or turn of the last step. */
    double highIntegral() {
        return highIntegral;
    }

    double magnitude() {
        return Math.max(-low, high);
    }

    void set(double value, double error) {
        low = value - error;
        high = value + error;
    }

    /** Moves on under any commands between two, with a time constant of at most {@code lag}. */
    void step(double leastCommand, double mostCommand, double lag, double seconds) {
        high = upperEnd(high, mostCommand, lag, seconds);
        highIntegral = integral;
        low = -upperEnd(-low, -leastCommand, lag, seconds);
        lowIntegral = -integral;
    }

    private double upperEnd(double from, double command, double lag, double seconds) {
        double target = command * (command > 0 ? mostGain : leastGain);
        double gap = from - target;
        if (gap <= 0) {
            double rising = Math.min(seconds, -gap / fastest);
            double end = rising < seconds ? target : from + fastest * seconds;
            integral = end * seconds - (end - from) * rising / 2;
            return end;
        }
        // It falls at its limit until the lag asks for less, and exponentially from there.
        double limited = Math.max(0, Math.min(seconds, gap / slowest - lag));
        double left = limited > 0 ? gap - slowest * limited : gap;
        double end = target + (limited < seconds ? left * Math.exp((limited - seconds) / lag) : left);
        // The fall is convex, so its chord lies above it.
        integral = Double.isFinite(slowest) ? (from + end) / 2 * seconds : target * seconds + (from - end) * lag;
        return end;
    }

    /** Allows for a base that may have been held to this magnitude throughout the last step. */
    void allowCap(double cap, double lowBefore, double highBefore, double seconds) {
        if (Math.max(lowBefore, low) > cap) {
            low = Math.min(low, cap);
            lowIntegral = Math.min(lowIntegral, Math.min(lowBefore, low) * seconds);
        }
        if (Math.min(highBefore, high) < -cap) {
            high = Math.max(high, -cap);
            highIntegral = Math.max(highIntegral, Math.max(highBefore, high) * seconds);
        }
    }
}
