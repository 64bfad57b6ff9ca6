package dev.sightline.control;

import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/**
 * The point of a plan that is abreast of the robot.
 *
 * @param share how far it is from {@code row} to the next
 * @param lateral how far the robot is to its left, m
 * @param direction 1 forward, -1 in reverse
 */
record PathProjection(Trajectory plan, int row, double share, double heading, double lateral, double direction) {
    /** The projection on a step that is driven, not pivoted. */
    static PathProjection of(RobotState state, Progress progress) {
        Trajectory plan = progress.plan();
        int row = progress.row();
        double direction = Math.signum(plan.speed(row) + plan.speed(row + 1));
        double turn = Angles.wrap(plan.heading(row + 1) - plan.heading(row));
        double length = plan.arc(row + 1) - plan.arc(row);
        double cos = Math.cos(plan.heading(row) + turn / 2);
        double sin = Math.sin(plan.heading(row) + turn / 2);
        double dx = state.x() - plan.x(row);
        double dy = state.y() - plan.y(row);
        double share = length > 0 ? Math.max(0, Math.min(1, direction * (dx * cos + dy * sin) / length)) : 1;
        double bulge = direction * turn * length * share * (1 - share) / 2;
        return new PathProjection(
                plan, row, share, plan.heading(row) + share * turn, dy * cos - dx * sin + bulge, direction);
    }

    double arc() {
        return plan.arc(row) + share * (plan.arc(row + 1) - plan.arc(row));
    }

    /** The heading's change for each metre of the step. */
    double curvature() {
        double length = plan.arc(row + 1) - plan.arc(row);
        return length > 0 ? Angles.wrap(plan.heading(row + 1) - plan.heading(row)) / length : 0;
    }

    /** How much the path turns in the next metres, up to its next stop. */
    double turnWithin(double metres) {
        double end = arc() + metres;
        int last = row;
        while (last + 2 < plan.size() && plan.arc(last + 1) < end && plan.speed(last + 1) != 0) {
            last++;
        }
        double length = plan.arc(last + 1) - plan.arc(last);
        double part = length > 0 ? Math.min(1, (end - plan.arc(last)) / length) : 1;
        return Angles.wrap(
                plan.heading(last) + part * Angles.wrap(plan.heading(last + 1) - plan.heading(last)) - heading);
    }
}
