package dev.sightline.rover.mavlink;

import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * The messages that a sensor reads.
 *
 * @param streamed whether the autopilot itself sends them, on request. Otherwise any component of the rover may.
 * @param component the only one that is listened to, if the settings name one
 * @param check what the user should check if none is usable
 * @param handler throws IllegalArgumentException for a malformed message
 */
record ScanSource<T>(Class<T> type, boolean streamed, OptionalInt component, String check, Consumer<T> handler) {
    /** Whether some message could be for both. */
    boolean overlaps(ScanSource<?> other) {
        return type == other.type
                && (component.isEmpty() || other.component.isEmpty() || component.equals(other.component));
    }

    void take(Object message) {
        handler.accept(type.cast(message));
    }
}
