package dev.sightline.rover.drive;

/** How often and how late the messages of one source arrive. Thread-safe. */
public final class Cadence {
    private long count;
    private double firstArrival;
    private double lastArrival;
    private double firstStamp;
    private double lastStamp;
    private double longestGap;
    private double leastAge = Double.POSITIVE_INFINITY;
    private double greatestAge = Double.NEGATIVE_INFINITY;

    /** Takes a message's stamp, and its arrival and age by the {@link RoverClock}. An unknown age is NaN. */
    public synchronized void observe(double stamp, double arrival, double age) {
        if (count++ == 0) {
            firstArrival = arrival;
            firstStamp = stamp;
        } else {
            longestGap = Math.max(longestGap, arrival - lastArrival);
        }
        lastArrival = arrival;
        lastStamp = stamp;
        if (Double.isFinite(age)) {
            leastAge = Math.min(leastAge, age);
            greatestAge = Math.max(greatestAge, age);
        }
    }

    /** Messages a second; zero until two have come apart. */
    private double rate() {
        return lastArrival > firstArrival ? (double) (count - 1) / (lastArrival - firstArrival) : 0;
    }

    /** Seconds of the sender's clock for each of the receiver's. */
    synchronized double clockRate() {
        return (lastStamp - firstStamp) / (lastArrival - firstArrival);
    }

    /** The rate, the gaps and the ages, against the time-out of {@code backend.fail_safe} that has this key. */
    public synchronized String describe(String timeoutKey, double timeout) {
        if (count < 2) {
            return count + " usable messages have arrived";
        }
        String ages = leastAge > greatestAge
                ? ""
                : ", " + MessageText.number(leastAge) + " to " + MessageText.number(greatestAge) + " s old on arrival";
        return MessageText.number(rate()) + " Hz, gaps of up to " + MessageText.number(longestGap) + " s" + ages
                + "; backend.fail_safe." + timeoutKey + " (" + MessageText.number(timeout)
                + ") must exceed a gap and an age together";
    }
}
