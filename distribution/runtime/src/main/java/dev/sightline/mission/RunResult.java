package dev.sightline.mission;

import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.sim.Audit;
import java.util.Optional;

/**
 * All that came of a plan or a run.
 *
 * @param firstPlan the planner's first answer, with its tree; empty if it never answered
 * @param trajectory the motion: the truth in a simulator, and as reported otherwise; empty if nothing ran
 * @param audit the run against the true world; only from a simulator
 */
public record RunResult(
        Summary summary, Optional<PlanResult> firstPlan, Optional<Trajectory> trajectory, Optional<Audit> audit) {
    /** The first plan, if one was found. */
    public Optional<Trajectory> plan() {
        return firstPlan.flatMap(PlanResult::trajectory);
    }
}
