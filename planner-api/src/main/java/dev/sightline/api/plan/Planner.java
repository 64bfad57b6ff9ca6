package dev.sightline.api.plan;

/** Finds a drivable trajectory to the goal. Calls never overlap, but may come from another thread than the maker's. */
public interface Planner {
    /** Plans. Unless it has a time budget, the same request and seed give the same result. */
    PlanResult plan(PlanRequest request);

    /** The metres that its plans keep between the body and obstacles. */
    double clearance();
}
