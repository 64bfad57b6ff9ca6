package dev.sightline.rover.mavlink;

import java.io.Closeable;
import java.io.IOException;

/** Carries bytes to and from an autopilot. One thread reads while others write. */
interface Transport extends Closeable {
    /** A read waits no longer than this, so that heartbeats go out on a silent line too. */
    int READ_TIMEOUT_MILLIS = 100;

    /** Reads what has come, and returns the count: zero if the wait ran out. */
    int read(byte[] into) throws IOException;

    void write(byte[] frame) throws IOException;

    /** Whether each read holds whole frames. */
    default boolean isDatagram() {
        return false;
    }

    /** The last read came from the autopilot, so that is where to write. */
    default void answerLastSender() {}
}
