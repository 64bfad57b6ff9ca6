package dev.sightline.api.control;

import dev.sightline.api.internal.Rest;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/**
 * How far the robot has come along a plan: it is between {@code row} and the next. Progress follows the robot's state
 * and not the clock, so a robot that is held back resumes where it is.
 */
public record Progress(Trajectory plan, int row) {
    /** A stop counts as made this near to it, m. */
    private static final double STOP_TOLERANCE = 0.01;

    /** The end of a turn on the spot counts as reached this near to it, rad. */
    private static final double TURN_TOLERANCE = 0.005;

    /** Whether the last row has been reached. */
    public boolean isFinished() {
        return row == plan.size() - 1;
    }

    /** The progress of a robot that has moved on to {@code state}. It never goes back. */
    public Progress advance(RobotState state) {
        int reached = row;
        while (reached < plan.size() - 1 && hasPassed(reached + 1, state)) {
            reached++;
        }
        return reached == row ? this : new Progress(plan, reached);
    }

    private boolean hasPassed(int next, RobotState state) {
        if (plan.pivotsAt(next - 1)) {
            double turn = Math.signum(Angles.wrap(plan.heading(next) - plan.heading(next - 1)));
            return turn * Angles.wrap(plan.heading(next) - state.heading()) <= TURN_TOLERANCE;
        }
        double direction = Math.signum(plan.speed(next - 1) + plan.speed(next));
        double heading = plan.heading(next);
        double left = direction
                * ((plan.x(next) - state.x()) * Math.cos(heading) + (plan.y(next) - state.y()) * Math.sin(heading));
        return plan.speed(next) == 0 ? left <= STOP_TOLERANCE && Rest.isStopped(state.speed()) : left <= 0;
    }
}
