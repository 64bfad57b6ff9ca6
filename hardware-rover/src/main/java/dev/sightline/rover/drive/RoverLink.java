package dev.sightline.rover.drive;

import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.model.Command;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One protocol's way to a rover. What it hears goes into a {@link Telemetry}. */
public interface RoverLink {
    /** Connects, and takes in messages until the connection ends or the link is closed. Called again to reconnect. */
    void listen() throws IOException;

    /** What else it offers as {@code Backend.service}. */
    default List<Object> services() {
        return List.of();
    }

    /** Asks for whatever the rover does not send unasked. Called repeatedly, while the rover is not ready yet. */
    default void prepare() {}

    /** The localiser whose corrections this link reads. */
    default Optional<Localiser> localiser() {
        return Optional.empty();
    }

    /** What the protocol lets the doctor ask, before {@link #listen}. It may connect, but sends no command. */
    default List<Finding> survey() {
        return List.of();
    }

    /** What to add to the error when the rover never became ready. */
    String startHint();

    /** Takes control, once the pose and the scan are in order. {@code cancelled} ends any wait for the operator. */
    default void engage(BooleanSupplier cancelled) {}

    /** Sends one command. It may block. */
    void send(Command command) throws IOException;

    /** Stops a rover that zeros do not stop, if the protocol has a way. It waits for no answer, and may be repeated. */
    default void forceStop() {}

    /** What to add to the error when the rover outran its commands. */
    default String runawayHint() {
        return "use the emergency stop, and check that nothing else commands the base";
    }

    /** Whether the operator has taken over, so that nothing more may be sent. */
    default boolean hasYielded() {
        return false;
    }

    /** Undoes {@link #engage}, as far as it got. The rover is at rest, or cannot be seen to be. */
    default void release() {}

    /** Ends {@link #listen} for good. */
    void close();
}
