package dev.sightline.rover.drive;

/**
 * Relates a peer's time stamps to this machine's clock, without the two being synchronised.
 *
 * <p>The offset is the least (arrival - stamp) seen, that of the quickest message. So a message that was held up in a
 * buffer is known to be old. The quickest message's own transit time cannot be seen, and belongs in the declared delay.
 * Not thread-safe.
 */
public final class RemoteClock {
    private final double drift;
    private double offset = Double.POSITIVE_INFINITY;
    private double lastArrival;

    /** The offset may grow as fast as the local clock allows a peer's to run slow. */
    public RemoteClock(RoverClock local) {
        this.drift = local.drift();
    }

    public void observe(double stamp, double arrival) {
        offset = Math.min(offset + drift * (arrival - lastArrival), arrival - stamp);
        lastArrival = arrival;
    }

    public double toLocal(double stamp) {
        return stamp + offset;
    }

    public double toRemote(double time) {
        return time - offset;
    }
}
