package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The part of a request that leads to one waypoint, or to the goal.
 *
 * @param index the waypoint's place in the request; for the goal, the number of waypoints
 * @param previous the plan being followed, from this leg on
 */
record Leg(PlanRequest whole, int index, RobotState start, Optional<Trajectory> previous) {
    static Leg first(PlanRequest whole) {
        return new Leg(whole, 0, whole.start(), whole.previous());
    }

    boolean isLast() {
        return index == whole.waypoints().size();
    }

    boolean stops() {
        return isLast() || whole.waypoints().get(index).stops();
    }

    PlanRequest request() {
        return new PlanRequest(start, goal(), whole.surroundings(), previous, whole.seed());
    }

    /** The leg after this one, which the plan so far has completed. */
    Leg next(Trajectory soFar) {
        return new Leg(whole, index + 1, soFar.state(soFar.size() - 1), previous.flatMap(this::beyondGoal));
    }

    private Goal goal() {
        return isLast() ? whole.goal() : whole.waypoints().get(index).place();
    }

    private Optional<Trajectory> beyondGoal(Trajectory plan) {
        return IntStream.range(0, plan.size())
                .filter(row -> goal().contains(plan.x(row), plan.y(row)))
                .mapToObj(row -> new Trajectory.Builder()
                        .addRows(0, plan, row, plan.size())
                        .build())
                .findFirst();
    }
}
