package dev.sightline.api.internal.link;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A backend's service that asks the robot for those parts of the scenario which the files leave to it. */
public interface RobotDescription {
    /**
     * What the robot said.
     *
     * @param sensorKeys for each sensor, in the order of attaching, values by their path within its block
     */
    record Answer(List<Map<String, Object>> sensorKeys, Optional<ReceivedMap> map, List<String> warnings) {}

    /** Whether anything is left to the robot. The sensors must be attached. */
    boolean isWanted();

    /** Connects, asks and disconnects, and sends no command. Throws a BackendFault if an answer is missing. */
    Answer read();
}
