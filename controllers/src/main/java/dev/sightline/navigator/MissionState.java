package dev.sightline.navigator;

import dev.sightline.api.control.NavigationStatus;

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
    /** Driving a detour, or standing, to keep clear of movers. */
    GIVING_WAY,
    /** Braking along the path, to plan from rest. */
    STOPPING,
    /** Looking round or backing out, to plan from rest. */
    RECOVERING,
    /** Standing until a shut way may have opened. */
    WATCHING,
    /** Turning on the spot to the heading of a waypoint or of the goal. */
    ALIGNING,
    /** Dwelling at a waypoint. */
    WAITING,
    /** The route has its outcome. */
    ENDED;

    NavigationStatus.Phase phase() {
        return switch (this) {
            case STARTING, PLANNING -> NavigationStatus.Phase.PLANNING;
            case FOLLOWING, REPLANNING, GIVING_WAY, ALIGNING -> NavigationStatus.Phase.DRIVING;
            case STOPPING -> NavigationStatus.Phase.STOPPING;
            case RECOVERING -> NavigationStatus.Phase.RECOVERING;
            case WATCHING, WAITING -> NavigationStatus.Phase.WAITING;
            case ENDED -> NavigationStatus.Phase.IDLE;
        };
    }

    /** Otherwise the robot may still be rolling from an earlier route, and brakes as it has committed to. */
    boolean followsMotion() {
        return this != STARTING && this != ENDED;
    }

    boolean awaitsPlan() {
        return this == PLANNING || this == REPLANNING;
    }
}
