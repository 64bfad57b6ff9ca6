package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends commands from a thread of its own, so that a blocked link cannot hold up the control loop, and a control loop
 * that hangs cannot leave the rover driving: once a command has expired, zeros go out every period. It
 * watches for a runaway too, since it also runs during holds and the final stop.
 */
final class CommandPublisher {
    private record Order(Command command, double expiry) {}

    private final RoverLink link;
    private final Telemetry telemetry;
    private final double period;
    private final RunawayCheck runawayCheck;
    private final Thread thread = new Thread(this::publish, "sightline-commands");
    private final AtomicReference<@Nullable Order> posted = new AtomicReference<>();
    private final AtomicInteger zerosSinceHalt = new AtomicInteger();
    private volatile @Nullable String runaway;
    private volatile boolean halted;
    private volatile boolean closed;

    CommandPublisher(RoverLink link, Telemetry telemetry, Context context) {
        this.link = link;
        this.telemetry = telemetry;
        this.period = context.period();
        this.runawayCheck = new RunawayCheck(context, telemetry.limits());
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

    /** How the rover ran away, if it did. */
    Optional<String> runaway() {
        return Optional.ofNullable(runaway);
    }

    void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void publish() {
        double zerosDue = telemetry.clock().now();
        while (!closed) {
            Order order = posted.getAndSet(null);
            double now = telemetry.clock().now();
            watchForRunaway(now);
            if (order != null && !halted && now < order.expiry()) {
                send(order.command());
                zerosDue = order.expiry();
            } else if (order != null || now + telemetry.clock().resolution() >= zerosDue) {
                if (send(Command.STOP) && halted) {
                    zerosSinceHalt.incrementAndGet();
                }
                zerosDue = now + period;
            } else {
                telemetry.clock().park(zerosDue - now);
            }
        }
    }

    private void watchForRunaway(double now) {
        if (runaway != null || link.hasYielded()) {
            return;
        }
        PoseHistory poses = telemetry.poses();
        poses.newest()
                .flatMap(report -> runawayCheck.observe(report, now - poses.age(report.stamp(), now), WallClock.now()))
                .map(motion -> motion + "; " + link.runawayHint())
                .ifPresent(cause -> {
                    halted = true;
                    runaway = cause;
                    telemetry.fail(cause);
                });
    }

    private boolean send(Command command) {
        runawayCheck.sent(command, telemetry.clock().now());
        if (runaway != null) {
            link.forceStop();
        }
        try {
            link.send(command);
            return true;
        } catch (IOException linkIsDown) {
            // The listening thread reports the loss and reconnects.
            return false;
        }
    }
}
