package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surroundings;
import java.util.Locale;

/**
 * The visibility barrier of Kim and Panagou (arXiv:2406.07728, Sec. IV-C): turn to the critical point, where the ray to
 * the steering target leaves seen space, before reaching it.
 *
 * <p>With {@code d} the distance to that point, {@code e} the heading error to it, {@code v} the top speed, {@code w}
 * the steering's mean turn rate and {@code omega} the yaw rate towards it:
 *
 * <pre>
 * h  = t_reach - t_rot = (d - radius - clearance) / v - (e - fov / 2) / w
 * h' = -cos e + omega / w
 * </pre>
 *
 * <p>An edge is cut unless {@code h >= 0} and {@code h' + gamma3 h >= 0}. The second does not imply the first, since
 * {@code h} jumps with each new target. Neither depends on the pose's speed, so slowing down is no remedy.
 */
final class VisibilityCbf implements BarrierConstraint {
    /** The spacing of the points at which the ray is tested, m. */
    private static final double RAY_STEP = 0.1;

    private final SensorCone[] cones;
    private final double gamma3;
    private final double range;
    private final double keep;
    private final double topSpeed;
    private final double maxYawRate;
    private final double halfView;
    private final double cosHalfView;
    private SensorCone cone;

    VisibilityCbf(double gamma3, Context context) {
        this.gamma3 = gamma3;
        FieldOfView view = SensorSuite.leading(context.views());
        cones = SensorSuite.clearing(context.views()).stream()
                .map(each -> new SensorCone(each, context.noise()))
                .toArray(SensorCone[]::new);
        cone = cones[0];
        range = view.range();
        keep = context.robot().radius() + context.clearance();
        topSpeed = context.robot().maxSpeed();
        maxYawRate = context.robot().maxYawRate();
        halfView = view.angle() / 2;
        cosHalfView = Math.cos(halfView);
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
        return range;
    }

    /** The time to reach the end of the view straight ahead: all that can be said without a path. */
    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return (range - keep) / topSpeed;
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        SeenSpace seen = surroundings.seen();
        // The state that the edge drives off from, after any pivot, is checked with the first step's turn.
        boolean moving = false;
        for (int i = from; i < branch.size(); i++) {
            if (branch.arc(i) > branch.arc(i - 1)) {
                double curvature = branch.curvature(i);
                if ((!moving && !holds(branch, from - 1, i - 1, curvature, seen))
                        || !holds(branch, from - 1, i, curvature, seen)) {
                    return i;
                }
                moving = true;
            }
        }
        return branch.size();
    }

    /** Whether both conditions hold at a pose of the edge that begins at {@code start}. */
    private boolean holds(Branch branch, int start, int pose, double curvature, SeenSpace seen) {
        double dx = branch.targetX() - branch.x(pose);
        double dy = branch.targetY() - branch.y(pose);
        if (dx * dx + dy * dy <= keep * keep) {
            // The bearing of so near a target swings with every step, so the edge's own direction stands in for it.
            dx = branch.targetX() - branch.x(start);
            dy = branch.targetY() - branch.y(start);
        }
        double distance = Math.sqrt(dx * dx + dy * dy);
        double ahead = dx * branch.cos(pose) + dy * branch.sin(pose);
        if (ahead >= cosHalfView * distance) {
            return true;
        }
        double cosError = Math.max(-1, ahead / distance);
        double error = Math.acos(cosError);
        double meanRate = branch.meanTurnRate(error, halfView);
        double side = Math.copySign(1, dy * branch.cos(pose) - dx * branch.sin(pose));
        double yawRate = Math.max(-maxYawRate, Math.min(maxYawRate, side * curvature * topSpeed));
        // Both conditions bound h, and so d, from below: the ray need be followed no farther than that.
        double leastBarrier = Math.max(0, (cosError - yawRate / meanRate) / gamma3);
        double leastDistance = keep + topSpeed * (leastBarrier + (error - halfView) / meanRate);
        return isRaySeen(branch, pose, dx / distance, dy / distance, leastDistance, seen);
    }

    /** Whether a ray from a pose stays in seen space, or in the cones of the branch so far, for a length. */
    private boolean isRaySeen(Branch branch, int pose, double cos, double sin, double length, SeenSpace seen) {
        cone.moveTo(branch, pose, 0);
        // The far end is the likeliest to be unseen, and one cone usually holds a run of points.
        for (double along = length; along > 0; along -= RAY_STEP) {
            double x = branch.x(pose) + along * cos;
            double y = branch.y(pose) + along * sin;
            if (!cone.frames(x, y, 0) && !seen.contains(x, y) && !moveConeToFrame(branch, pose, x, y)) {
                return false;
            }
        }
        return true;
    }

    /** Seeks a pose within the memory whose cone holds a point. Occlusion is not considered. */
    private boolean moveConeToFrame(Branch branch, int latest, double x, double y) {
        double oldest = branch.arc(latest) - memory();
        for (int pose = latest; pose >= 0 && branch.arc(pose) >= oldest; pose--) {
            for (SensorCone each : cones) {
                cone = each;
                cone.moveTo(branch, pose, 0);
                if (cone.frames(x, y, 0)) {
                    return true;
                }
            }
        }
        return false;
    }
}
