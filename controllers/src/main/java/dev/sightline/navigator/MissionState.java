package dev.sightline.navigator;

/** What the {@link MissionExecutive} has the robot do. */
enum MissionState {
    /** Nothing has been asked of the planner yet. */
    STARTING,
    /** Standing until the planner answers. */
    PLANNING,
    /** Driving a plan. */
    FOLLOWING,
    /** Driving a plan while the planner works on the one that will replace it. */
    REPLANNING,
    /** Braking along the path, to plan from rest. */
    STOPPING,
    /** Looking round or backing out, to plan from rest. */
    RECOVERING,
    /** The mission has its outcome. */
    ENDED;

    boolean awaitsPlan() {
        return this == PLANNING || this == REPLANNING;
    }
}
