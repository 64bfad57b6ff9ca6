package dev.sightline.api.plan;

import dev.sightline.api.model.Trajectory;
import java.util.Optional;

/**
 * A planner's answer.
 *
 * @param trajectory the plan, with rows at most 0.1 s apart from time zero; empty if none was found
 * @param message why none was found; otherwise empty
 * @param tree what was searched
 */
public record PlanResult(Optional<Trajectory> trajectory, String message, SearchTree tree) {
    /** A success. */
    public static PlanResult found(Trajectory trajectory, SearchTree tree) {
        return new PlanResult(Optional.of(trajectory), "", tree);
    }

    /** A failure and its reason. */
    public static PlanResult noPath(String reason, SearchTree tree) {
        return new PlanResult(Optional.empty(), reason, tree);
    }
}
