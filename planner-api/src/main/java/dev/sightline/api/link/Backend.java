package dev.sightline.api.link;

import dev.sightline.api.model.Command;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A robot to drive, and the clock of its control loop. The navigator calls {@link #start}, then {@link #awaitTick} and
 * {@link #send} once each cycle, then {@link #close}, all from one thread. Failures are thrown as {@link BackendFault}.
 */
public interface Backend extends AutoCloseable {
    /** The {@code sensor.type} to use when the file names none. */
    String defaultSensor();

    /** Whether ticks follow the wall clock, so that planning must run beside the control loop. */
    boolean isRealTime();

    /** Seconds from asking for a plan until it is used: charged in full by a simulator, expected on a real robot. */
    double planLatency();

    /** A service that this backend offers to sensors, such as a {@link RangeProbe}. Available before the start. */
    default <T> Optional<T> service(Class<T> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
    }

    /** Names, before the start, who takes sentences that the user should read. They may come from any thread. */
    default void warnTo(Consumer<String> listener) {}

    /** Connects, and returns when the robot is ready to move. An interrupt of the thread should cancel it. */
    void start();

    /** Waits for the next cycle. The first is at time zero. */
    Tick awaitTick();

    /** Sends this cycle's command. */
    void send(Command command);

    /** Stops the robot and lets go of it. It is called however the mission ends, even if the start failed. */
    @Override
    void close();
}
