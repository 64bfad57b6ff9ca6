package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Surroundings;
import java.util.Locale;

/**
 * The visibility barrier of Kim and Panagou (arXiv:2406.07728, Sec. IV-C): {@code h = t_reach - t_rot}, with
 * {@code h' + gamma3 h >= 0} at every step.
 *
 * <p>The critical point is where the line to the steering target leaves seen space. Seen space is taken to be a tube
 * of half-width {@code range sin(fov / 2)} along the branch's recent direction, ending one range ahead.
 */
final class VisibilityCbf implements BarrierConstraint {
    private final double gamma3;
    private final double range;
    private final double keep;
    private final double halfView;
    private final double cosHalfView;
    private final double halfWidth;

    VisibilityCbf(double gamma3, Context context) {
        this.gamma3 = gamma3;
        range = context.view().range();
        keep = context.robot().radius() + context.clearance();
        halfView = context.view().angle() / 2;
        cosHalfView = Math.cos(halfView);
        halfWidth = range * Math.sin(Math.min(halfView, Math.PI / 2));
        if (range <= keep) {
            throw new SetupException(String.format(
                    Locale.ROOT,
                    "visibility-cbf needs a sensor that reaches past the robot's radius and clearance, %.2f m, but the range is %.2f m",
                    keep,
                    range));
        }
    }

    @Override
    public double memory() {
        return range / 2;
    }

    /** The time to reach the end of the view straight ahead: all that can be said without a path. */
    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return (range - keep) / Math.max(Math.abs(speed), 1e-3);
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        for (int i = from; i < branch.size(); i++) {
            if (branch.arc(i) > branch.arc(i - 1) && !branch.limitSpeed(i, speedLimit(branch, i))) {
                return i;
            }
        }
        return branch.size();
    }

    /** The pose's speed if the condition holds at it; otherwise the speed up to which it does. */
    private double speedLimit(Branch branch, int pose) {
        double dx = branch.targetX() - branch.x(pose);
        double dy = branch.targetY() - branch.y(pose);
        double distance = Math.sqrt(dx * dx + dy * dy);
        double ahead = (dx * branch.cos(pose) + dy * branch.sin(pose)) / distance;
        double speed = branch.speed(pose);
        if (distance <= keep) {
            // The body already covers the target, so the line to it has no direction to speak of.
            return Math.min(speed, gamma3 * (range - keep));
        }
        if (ahead >= cosHalfView) {
            // In view, t_rot is zero: psi = -ahead + gamma3 (range - keep) / v.
            return ahead * speed <= gamma3 * (range - keep) ? speed : gamma3 * (range - keep) / ahead;
        }
        double error = Math.acos(Math.max(-1, ahead));
        double side = Math.signum(dy * branch.cos(pose) - dx * branch.sin(pose));
        double meanRate = branch.meanTurnRate(error, halfView);
        // psi v = turning v^2 + steady v + reaching
        double turning = side * branch.curvature(pose) / meanRate;
        double steady = -ahead - gamma3 * (error - halfView) / meanRate;
        double reaching = gamma3 * (distanceToFrontier(branch, pose, dx / distance, dy / distance) - keep);
        return turning * speed * speed + steady * speed + reaching >= 0
                ? speed
                : QuadraticRoots.leastPositive(turning, steady, reaching);
    }

    private double distanceToFrontier(Branch branch, int pose, double towardsX, double towardsY) {
        int tail = pose - 1;
        while (tail > 0 && branch.arc(pose) - branch.arc(tail - 1) <= memory()) {
            tail--;
        }
        double axisX = branch.x(pose) - branch.x(tail);
        double axisY = branch.y(pose) - branch.y(tail);
        double across = Math.abs(axisX * towardsY - axisY * towardsX) / Math.sqrt(axisX * axisX + axisY * axisY);
        return across * range > halfWidth ? halfWidth / across : range;
    }
}
