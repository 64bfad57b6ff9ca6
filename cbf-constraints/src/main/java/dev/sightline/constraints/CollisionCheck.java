package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;

/** Keeps the body a clearance away from every surface. A robot that is already nearer may move, but no nearer. */
final class CollisionCheck implements BarrierConstraint {
    /** The barrier levels off this far from the safe set's edge, m. */
    private static final double REACH = 1;

    private final double keep;

    CollisionCheck(Context context) {
        keep = context.robot().radius() + context.clearance();
    }

    /** The distance to keep between the robot's centre and surfaces. */
    double keep() {
        return keep;
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return surroundings.obstacles().distance(x, y, keep + REACH) - keep;
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        Obstacles obstacles = surroundings.obstacles();
        for (int i = from; i < branch.size(); i++) {
            if (!admits(branch, i, obstacles.distance(branch.x(i), branch.y(i), 2 * keep), obstacles)) {
                return i;
            }
        }
        return branch.size();
    }

    /** Whether the step to a pose, which is {@code distance} from the nearest surface, keeps the clearance. */
    boolean admits(Branch branch, int pose, double distance, Obstacles obstacles) {
        double step = branch.arc(pose) - branch.arc(pose - 1);
        // Between two poses the path can come nearer by the sagitta of its own arc and that of the margin's.
        double needed = keep + step * step / 8 * (1 / keep + Math.abs(branch.curvature(pose)));
        return distance >= needed || distance >= obstacles.distance(branch.x(pose - 1), branch.y(pose - 1), needed);
    }
}
