package dev.sightline.navigator;

/** When the navigator asks for a new plan. */
public enum Replanning {
    /** As soon as a detection blocks or nears the path, without stopping, and whenever the robot is held. */
    ON_DETECTION,
    /** Only once the controller has stopped the robot or driven it off its path, as in the paper's experiments. */
    WHEN_HELD
}
