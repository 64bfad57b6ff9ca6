package dev.sightline.sim;

import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.geometry.Shape;
import java.util.List;

/** The service through which a simulated backend is given its world and asked what truly happened. */
public interface Simulation {
    /** The base's steady errors: its delay and time constants, s, and the shares of a command at which it settles. */
    record BaseErrors(double delay, double speedLag, double yawLag, double speedGain, double yawGain) {}

    /** Those that the seed has drawn for this run. */
    BaseErrors baseErrors();

    /** Sets the true world, before the backend starts. Of a map, only the occupied cells are solid. */
    void populate(Bounds bounds, List<Shape> known, List<Shape> hidden);

    /** Where the robot truly is now. Unlike the audit, it costs nothing. */
    RobotState trueState();

    /** What has truly happened so far. */
    Audit audit();
}
