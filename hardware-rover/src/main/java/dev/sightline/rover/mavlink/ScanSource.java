package dev.sightline.rover.mavlink;

import java.util.function.Consumer;

/**
 * The messages that a sensor reads.
 *
 * @param streamed whether the autopilot itself sends them, on request. Otherwise any component of the rover may.
 * @param check what the user should check if none is usable
 * @param handler throws IllegalArgumentException for a malformed message
 */
record ScanSource<T>(Class<T> type, boolean streamed, String check, Consumer<T> handler) {
    void take(Object message) {
        handler.accept(type.cast(message));
    }
}
