package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;

/**
 * Keeps the body a clearance away from every surface. A robot that is already nearer may move, but no nearer.
 * Only a polygon's tail may, as the body turns away, since it could never leave a wall otherwise.
 */
final class CollisionCheck implements BarrierConstraint {
    /** The barrier levels off this far from the safe set's edge, m. */
    private static final double REACH = 1;

    /** Near a surface, a polygon is checked each time that its corners have moved this share of the clearance. */
    private static final double SUBSTEP_SHARE = 0.5;

    /** But no more often than this, m. */
    private static final double LEAST_SUBSTEP = 0.01;

    private final BodyDistance body;
    private final double reach;
    private final double keep;

    /** The least gap of such a tail, m. */
    private final double tailGap;

    CollisionCheck(Context context) {
        body = new BodyDistance(context.robot().footprint());
        reach = body.shape().reach();
        keep = body.shape().rounding() + context.clearance();
        tailGap = new SafetyMargins(context).leastClearance() - PlanningReserves.MAPPING;
    }

    /** The distance to keep between the body's core and surfaces. */
    double keep() {
        return keep;
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return body.at(x, y, heading).distance(surroundings.obstacles(), keep + REACH) - keep;
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        Obstacles obstacles = surroundings.obstacles();
        for (int i = from; i < branch.size(); i++) {
            if (!admits(branch, i, distanceAt(branch, i, obstacles, 2 * keep + travel(branch, i)), obstacles)) {
                return i;
            }
        }
        return branch.size();
    }

    /** The farthest that a point of the core moves in the step to a pose. */
    double travel(Branch branch, int pose) {
        return branch.arc(pose)
                - branch.arc(pose - 1)
                + reach * Math.abs(branch.heading(pose) - branch.heading(pose - 1));
    }

    /** Whether the step to a pose, which is {@code distance} from the nearest surface, keeps the clearance. */
    boolean admits(Branch branch, int pose, double distance, Obstacles obstacles) {
        double travel = travel(branch, pose);
        int parts = reach == 0 || distance >= keep + travel
                ? 1
                : (int) Math.ceil(travel / Math.max(LEAST_SUBSTEP, SUBSTEP_SHARE * keep));
        double step = reach == 0 || parts > 1 ? travel / parts : 0;
        // Between two poses the path can come nearer by the sagitta of its own arc and that of the margin's.
        double needed = keep + step * step / 8 * (1 / Math.max(LEAST_SUBSTEP, keep) + Math.abs(branch.curvature(pose)));
        double least = distance;
        for (int part = 1; part < parts; part++) {
            double share = (double) part / parts;
            body.at(
                    branch.x(pose - 1) + share * (branch.x(pose) - branch.x(pose - 1)),
                    branch.y(pose - 1) + share * (branch.y(pose) - branch.y(pose - 1)),
                    branch.heading(pose - 1) + share * (branch.heading(pose) - branch.heading(pose - 1)));
            least = Math.min(least, body.distance(obstacles, needed));
        }
        if (least >= needed) {
            return true;
        }
        double before = distanceAt(branch, pose - 1, obstacles, needed);
        return reach == 0
                ? least >= before
                : least >= before - 1e-9 || (before < keep && least >= tailGap && turnsAway(branch, pose, obstacles));
    }

    private boolean turnsAway(Branch branch, int pose, Obstacles obstacles) {
        double limit = 2 * (reach + keep);
        return obstacles.distance(branch.x(pose), branch.y(pose), limit)
                > obstacles.distance(branch.x(pose - 1), branch.y(pose - 1), limit);
    }

    private double distanceAt(Branch branch, int pose, Obstacles obstacles, double limit) {
        return body.at(branch.x(pose), branch.y(pose), branch.cos(pose), branch.sin(pose))
                .distance(obstacles, limit);
    }
}
