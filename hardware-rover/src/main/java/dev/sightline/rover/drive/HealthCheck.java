package dev.sightline.rover.drive;

import java.util.Optional;

/** Something that must be in order for the rover to move. */
@FunctionalInterface
public interface HealthCheck {
    /**
     * Why the rover must stand at this time on the {@link RoverClock}. Throws a BackendFault if there is no way back.
     */
    Optional<String> trouble(double now);
}
