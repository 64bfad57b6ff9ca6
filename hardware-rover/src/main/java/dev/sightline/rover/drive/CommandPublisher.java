package dev.sightline.rover.drive;

import dev.sightline.api.model.Command;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends commands from a thread of its own, so that a blocked link cannot hold up the control loop, and a control loop
 * that hangs cannot leave the rover driving: once a command has expired, zeros go out every period.
 */
final class CommandPublisher {
    private record Order(Command command, double expiry) {}

    private final RoverLink link;
    private final double period;
    private final Thread thread = new Thread(this::publish, "sightline-commands");
    private final AtomicReference<@Nullable Order> posted = new AtomicReference<>();
    private final AtomicInteger zerosSinceHalt = new AtomicInteger();
    private volatile boolean halted;
    private volatile boolean closed;

    CommandPublisher(RoverLink link, double period) {
        this.link = link;
        this.period = period;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    boolean isRunning() {
        return thread.isAlive() && !closed;
    }

    /** Sends a command at once, in place of any that is still waiting. */
    void post(Command command, double expiry) {
        posted.set(new Order(command, expiry));
        LockSupport.unpark(thread);
    }

    /** Sends only zeros from now on. */
    void halt() {
        halted = true;
        post(Command.STOP, 0);
    }

    int zerosSinceHalt() {
        return zerosSinceHalt.get();
    }

    void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void publish() {
        double zerosDue = WallClock.now();
        while (!closed) {
            Order order = posted.getAndSet(null);
            double now = WallClock.now();
            if (order != null && !halted && now < order.expiry()) {
                send(order.command());
                zerosDue = order.expiry();
            } else if (order != null || now >= zerosDue) {
                if (send(Command.STOP) && halted) {
                    zerosSinceHalt.incrementAndGet();
                }
                zerosDue = now + period;
            } else {
                LockSupport.parkNanos((long) ((zerosDue - now) * 1e9));
            }
        }
    }

    private boolean send(Command command) {
        try {
            link.send(command);
            return true;
        } catch (IOException linkIsDown) {
            // The listening thread reports the loss and reconnects.
            return false;
        }
    }
}
