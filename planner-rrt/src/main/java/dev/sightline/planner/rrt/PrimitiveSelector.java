package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.SplittableRandom;

/** Chooses how to get from a node to a pose: how tightly to turn, whether to stop and turn, and how far to look. */
final class PrimitiveSelector {
    private final Tree tree;
    private final PlanningLimits limits;
    private final double look;
    private final double perSecond;
    private final SplittableRandom random;
    private boolean free;

    PrimitiveSelector(PlannerComponents components, Tree tree, SplittableRandom random) {
        this.tree = tree;
        this.limits = components.limits();
        this.look =
                components.constraints().stream().anyMatch(BarrierConstraint::needsFreeSpeed) ? components.look() : 0;
        this.perSecond = components.settings().objective().perSecond(limits);
        this.random = random;
    }

    /** Lets slower, tighter turns and pivots in. */
    void free() {
        free = true;
    }

    boolean mayPivot() {
        return free && limits.canPivot();
    }

    /** The tightest turn that may be chosen. */
    double minRadius() {
        return free
                ? Math.max(limits.minRadius(), Math.max(limits.step(), limits.crawl() / limits.yawRate()))
                : limits.cruiseRadius();
    }

    /** The cost of a distance at top speed: no path does better. */
    double bound(double metres) {
        return perSecond * metres / limits.speed();
    }

    /** What it costs to make up a speed. */
    double lag(double speed) {
        return perSecond * (limits.speed() - speed) * (limits.speed() - speed) / (2 * limits.accel() * limits.speed());
    }

    /** What it costs, about, to turn by an angle. */
    double turning(double angle) {
        return perSecond * angle / limits.yawRate();
    }

    /** A guess at the cost from a node to a point, which grows quickly when the node cannot turn to it in time. */
    double estimate(int node, double x, double y) {
        double dx = x - tree.x(node);
        double dy = y - tree.y(node);
        double distance = Math.sqrt(dx * dx + dy * dy) + 1e-9;
        // The chord 2 sin(e/2) stands in for the angle e, which would take an arc cosine.
        double error = Math.sqrt(Math.max(0, 2 - 2 * (dx * tree.cos(node) + dy * tree.sin(node)) / distance));
        return Math.max(bound(distance), turning(2 * error)) + turning(error * error / 2) + lag(tree.speed(node));
    }

    /**
     * A way to a pose, drawn at random: mostly the smooth one, and bolder ones where that cannot work or has failed.
     */
    MotionPrimitive any(int node, double x, double y, double heading, double length) {
        double distance = tree.distance(node, x, y);
        double ahead = ((x - tree.x(node)) * tree.cos(node) + (y - tree.y(node)) * tree.sin(node)) / distance;
        double atRest = tree.speed(node) == 0 ? 0.4 : 0;
        double pivotChance = ahead < 0.3 ? 0.8 : Math.min(0.6, atRest + 0.3 * (1 - ahead) + 0.08 * tree.failures(node));
        MotionPrimitive rolling = rolling(node, x, y, heading, length, random.nextDouble(0.35, 1));
        return mayPivot() && random.nextDouble() < pivotChance ? rolling.withPivot(anyPivot(node, x, y)) : rolling;
    }

    MotionPrimitive.Pivot anyPivot(int node, double x, double y) {
        boolean turnsLeft = (y - tree.y(node)) * tree.cos(node) > (x - tree.x(node)) * tree.sin(node);
        double past = random.nextDouble() < 0.35 ? 0 : Math.min(look, look * random.nextDouble(0.2, 1.5));
        double before = random.nextDouble() < 0.8 ? 0 : look;
        return turnsLeft ? new MotionPrimitive.Pivot(past, before) : new MotionPrimitive.Pivot(before, past);
    }

    /** A way to a pose without stopping, turning with a share of the widest radius that could get there. */
    MotionPrimitive rolling(int node, double x, double y, double heading, double length, double share) {
        double dx = x - tree.x(node);
        double dy = y - tree.y(node);
        double squared = dx * dx + dy * dy;
        double aside = Math.abs(dy * tree.cos(node) - dx * tree.sin(node));
        double turn = Math.abs(Angles.wrap(heading - tree.heading(node)));
        double widest = Math.min(squared / (2 * aside + 1e-9), Math.sqrt(squared) / (turn + 1e-9));
        double radius = Math.max(
                Math.min(share * widest, 3 * limits.cruiseRadius() + 3), Math.min(widest, limits.cruiseRadius()));
        return new MotionPrimitive(
                x, y, heading, free ? Math.max(radius, minRadius()) : limits.cruiseRadius(), length, null, null);
    }

    /** The heading of the straight that reaches a point after a turn of some radius from a node. */
    double tangentHeading(int node, double x, double y, double radius) {
        double dx = x - tree.x(node);
        double dy = y - tree.y(node);
        double side = dy * tree.cos(node) >= dx * tree.sin(node) ? radius : -radius;
        double fromCentreX = dx + side * tree.sin(node);
        double fromCentreY = dy - side * tree.cos(node);
        double straight =
                Math.sqrt(Math.max(0, fromCentreX * fromCentreX + fromCentreY * fromCentreY - radius * radius));
        return Math.atan2(fromCentreY * straight + fromCentreX * side, fromCentreX * straight - fromCentreY * side);
    }
}
