package dev.sightline.api.internal;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A backend's service to {@code serve}: goals from the robot's own network, and the plan and the status back to it. */
public interface OperatorLink {
    /**
     * Names, before the backend starts, who takes the orders. They may come from any thread.
     *
     * @param namespace put before each topic's name
     * @param goals in the map's frame
     */
    void listen(String namespace, Consumer<Pose> goals, Runnable stop);

    /**
     * Takes each cycle's news. It does not block.
     *
     * @param status makes the status's text, on any thread
     * @param odometryFrame as in the cycle's tick
     */
    void publish(Supplier<String> status, Optional<Trajectory> plan, Pose odometryFrame);
}
