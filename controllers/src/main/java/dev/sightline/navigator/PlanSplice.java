package dev.sightline.navigator;

import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/**
 * The row of the current plan at which a new one will take over, far enough ahead for the planner to answer first.
 *
 * @param start the robot's state there
 */
record PlanSplice(Trajectory plan, int row, RobotState start) {
    static PlanSplice ahead(Progress progress, RobotState state, double seconds, Robot robot) {
        Trajectory plan = progress.plan();
        int now = progress.row();
        int row = Math.min(now + 1, plan.size() - 1);
        double time = plan.time(row) + seconds;
        while (row < plan.size() - 1 && plan.time(row) < time) {
            row++;
        }
        double reachable =
                Math.sqrt(state.speed() * state.speed() + 2 * robot.maxAccel() * (plan.arc(row) - plan.arc(now)));
        double speed = ReliableLimits.towards(0, plan.speed(row), reachable);
        return new PlanSplice(
                plan,
                row,
                new RobotState(
                        plan.x(row),
                        plan.y(row),
                        plan.heading(row),
                        speed,
                        speed != 0 ? plan.yawRate(row - 1) * speed / plan.speed(row) : 0));
    }

    PlanSplice shifted(Pose jump) {
        return new PlanSplice(Frames.shifted(plan, jump), row, Frames.shifted(start, jump));
    }

    /** The current plan from the splice on. */
    Trajectory remainder() {
        return new Trajectory.Builder().addRows(0, plan, row, plan.size()).build();
    }

    /** What is left of the current plan up to the splice, and then the new plan. */
    Trajectory join(Progress progress, Trajectory next) {
        int from = Math.min(progress.row(), row);
        return new Trajectory.Builder()
                .addRows(0, plan, from, row)
                .addRows(plan.time(row) - plan.time(from), next, 0, next.size())
                .build();
    }
}
