package dev.sightline.api.internal;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/** A backend's service to {@code serve}: goals from the robot's own network, and the plan and the status back to it. */
public interface OperatorLink {
    /**
     * Names, before the backend starts, who takes the orders. They may come from any thread.
     *
     * @param namespace put before each topic's name
     * @param goals gets each order once, in the map's frame, with the seconds that a stalled link may have held it up
     */
    void listen(String namespace, ObjDoubleConsumer<Pose> goals, Runnable stop);

    /** False while the link is so new that it cannot tell a fresh goal from one that the network had kept. */
    boolean takesGoals();

    /**
     * Takes each cycle's news. It does not block.
     *
     * @param status makes the status's text, on any thread
     * @param odometryFrame as in the cycle's tick
     */
    void publish(Supplier<String> status, Optional<Trajectory> plan, Pose odometryFrame);
}
