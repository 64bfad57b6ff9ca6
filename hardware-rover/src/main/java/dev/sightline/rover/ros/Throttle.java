package dev.sightline.rover.ros;

import dev.sightline.rover.drive.RemoteClock;
import dev.sightline.rover.drive.RoverClock;

/**
 * Finds the interval at which a link can carry a topic. A ROS 2 rosbridge queues what the link cannot carry without
 * limit, and the poses wait in that same queue. One thread at a time may observe.
 */
final class Throttle {
    /** A queue is growing when so many messages in a row are each later than the one before... */
    private static final int RISES = 3;

    /** ...and the last is this much later than the quickest, s. */
    private static final double BACKLOG = 0.1;

    /** A third of the link stays free, to drain the queue and for the poses. */
    private static final double HEADROOM = 1.5;

    /** A smaller change is not worth a request. */
    private static final double LEAST_CHANGE = 1.1;

    /** A busy processor looks like a slow link, so after this long the wanted interval gets another try, s. */
    private static final double RETRY = 5;

    /** A try that ends sooner has shown that the link is slow, and is the last, s. */
    private static final double TRIAL = 10;

    private final RoverClock clock;
    private final double wanted;
    private final double longest;
    private volatile double interval;
    private RemoteClock sender;
    private double lastArrival = Double.NaN;
    private double lastLag = Double.NaN;
    private double leastSpacing = Double.POSITIVE_INFINITY;
    private int rises;
    private double retryDue = Double.POSITIVE_INFINITY;
    private double lastTry = Double.NEGATIVE_INFINITY;
    private boolean provedSlow;

    /** The interval starts as {@code wanted} and grows to {@code longest} at most, s. */
    Throttle(double wanted, double longest, RoverClock clock) {
        this.wanted = wanted;
        this.interval = wanted;
        this.longest = longest;
        this.clock = clock;
        this.sender = new RemoteClock(clock);
    }

    double interval() {
        return interval;
    }

    /** Takes a message's stamp and time of arrival, and returns whether the interval has changed. */
    boolean observe(double stamp, double arrival) {
        if (arrival >= retryDue) {
            retryDue = Double.POSITIVE_INFINITY;
            lastTry = arrival;
            interval = wanted;
            return true;
        }
        sender.observe(stamp, arrival);
        double lag = arrival - sender.toLocal(stamp);
        // A stamp of zero tells nothing.
        boolean rose = stamp != 0 && lag > lastLag;
        rises = rose ? rises + 1 : 0;
        // Queued messages come back to back, so their spacing is the time that one takes on the link.
        leastSpacing = rose ? Math.min(leastSpacing, arrival - lastArrival) : Double.POSITIVE_INFINITY;
        lastLag = lag;
        lastArrival = arrival;
        if (rises < RISES || lag < BACKLOG) {
            return false;
        }
        double needed = Math.min(longest, HEADROOM * leastSpacing);
        // Measuring afresh keeps a lasting step in latency from counting twice.
        sender = new RemoteClock(clock);
        if (needed <= LEAST_CHANGE * interval) {
            return false;
        }
        provedSlow |= arrival - lastTry < TRIAL;
        retryDue = provedSlow ? Double.POSITIVE_INFINITY : arrival + RETRY;
        interval = needed;
        return true;
    }
}
