package dev.sightline.embed;

/** What the times of a control loop's ticks follow. */
public enum LoopClock {
    /** The wall clock. The planner has a thread of its own, and no step waits for it. */
    REAL_TIME,
    /** A simulation that waits for each step. Steps wait for the planner, so the same seed gives the same result. */
    SIMULATED
}
