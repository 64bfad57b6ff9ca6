package dev.sightline.api.plan;

/** Finds a drivable trajectory to the goal. Calls never overlap, but may come from another thread than the maker's. */
public interface Planner {
    /** Plans. Unless it has a time budget, the same request and seed give the same result. */
    PlanResult plan(PlanRequest request);

    /** The metres that its plans keep between the body and obstacles. */
    double clearance();

    /**
     * Whether it plans through a request's waypoints: it passes each, and rests at those that stop, facing as they ask. The caller adds the dwells. Any other planner is asked for one leg at a
     * time, so the robot stops at every waypoint.
     */
    default boolean takesWaypoints() {
        return false;
    }
}
