package dev.sightline.api.plan;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Waypoint;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;

/**
 * One planning problem.
 *
 * @param start where the plan begins; the speed is negative only where it takes over from a plan that reverses
 * @param goal where it ends
 * @param surroundings what is known and seen
 * @param previous the rest of the plan being followed, from the start's pose on, which a planner may keep or improve
 * @param seed differs between the requests of a mission
 * @param waypoints what to pass first, in order; empty unless the planner {@linkplain Planner#takesWaypoints takes them}
 */
public record PlanRequest(
        RobotState start,
        Goal goal,
        Surroundings surroundings,
        Optional<Trajectory> previous,
        long seed,
        List<Waypoint> waypoints) {
    /** Copies the list. */
    public PlanRequest {
        waypoints = List.copyOf(waypoints);
    }

    /** A request with no waypoints. */
    public PlanRequest(
            RobotState start, Goal goal, Surroundings surroundings, Optional<Trajectory> previous, long seed) {
        this(start, goal, surroundings, previous, seed, List.of());
    }
}
