package dev.sightline.api.link;

import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Obstacles;

/**
 * The service of a backend that simulates the robot. Offering it gives the backend the true world, and its runs the
 * {@code simulated} sensor, an end at the first contact, and the audit of clearance and blind area.
 */
public interface Physics {
    /** Takes every fixed obstacle, the hidden ones included, before the start. They must not reach the stack's parts. */
    default void populate(Obstacles world) {}

    /** Where the robot truly is, in the map's frame. It is asked after each tick, and once before the start. */
    RobotState trueState();
}
