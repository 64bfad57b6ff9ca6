package dev.sightline.api.link;

import dev.sightline.api.world.Scan;
import java.util.Optional;

/** A source of scans: the only way the stack learns of hidden obstacles. */
public interface Sensor {
    /**
     * Finds the backend's service that it reads from, before the backend starts and without any I/O. Throws
     * {@link dev.sightline.api.SetupException} if it cannot work with this backend.
     */
    void attach(Backend backend);

    /** The newest scan since the last call, if there is one. It does not block. */
    Optional<Scan> read(Tick tick);
}
