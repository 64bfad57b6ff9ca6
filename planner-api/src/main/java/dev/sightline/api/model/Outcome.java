package dev.sightline.api.model;

/** How a plan or a mission ended. Files and messages write the names in lower case. */
public enum Outcome {
    /** The robot is at rest in the goal. */
    REACHED,
    /** A path was found, and only a plan was asked for. */
    PLANNED,
    /** The planner found no path. */
    NO_PATH,
    /** The body touched something. */
    COLLISION,
    /** There is a path, but the robot cannot safely follow it. */
    STUCK,
    /** The mission's time ran out. */
    TIMEOUT,
    /** The backend, the sensor or a plugin failed. */
    FAULT,
    /** The user stopped the mission. */
    INTERRUPTED
}
