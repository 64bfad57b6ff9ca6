package dev.sightline.rover.drive;

/**
 * Relates a peer's time stamps to this machine's clock, without the two being synchronised.
 *
 * <p>The offset is the least (arrival - stamp) seen, that of the quickest message. So a message that was held up in a
 * buffer is known to be old. The quickest message's own transit time cannot be seen, and belongs in the declared delay.
 * Not thread-safe.
 */
public final class RemoteClock {
    /** The offset may grow this fast, s/s, to follow a peer whose clock runs slow. */
    private static final double DRIFT = 0.002;

    private double offset = Double.POSITIVE_INFINITY;
    private double lastArrival;

    public void observe(double stamp, double arrival) {
        offset = Math.min(offset + DRIFT * (arrival - lastArrival), arrival - stamp);
        lastArrival = arrival;
    }

    public double toLocal(double stamp) {
        return stamp + offset;
    }

    public double toRemote(double time) {
        return time - offset;
    }
}
