package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.List;
import java.util.SplittableRandom;

/** Chooses how to get from a node to a pose: how tightly to turn, whether to stop and turn or to reverse, and how far to look. */
final class PrimitiveSelector {
    /** A target is beside or behind a node if the cosine of its bearing is below this: over 73 degrees off. */
    private static final double BESIDE_COSINE = 0.3;

    /** The chance of a pivot towards such a target, which a rolling turn seldom reaches. */
    private static final double PIVOT_CHANCE_BESIDE = 0.8;

    /** For a target ahead the chance is a sum of three terms, up to this, so that rolling is always tried too. */
    private static final double MAX_PIVOT_CHANCE_AHEAD = 0.6;

    /** The term for a node at rest, where a pivot costs no braking. */
    private static final double PIVOT_CHANCE_AT_REST = 0.4;

    /** The term for each unit of 1 - cos of the target's bearing. */
    private static final double PIVOT_CHANCE_PER_BEARING = 0.3;

    /** The term for each edge from the node that was refused. */
    private static final double PIVOT_CHANCE_PER_FAILURE = 0.08;

    /** A random turn takes at least this share of the widest radius that could reach its target. */
    private static final double MIN_RADIUS_SHARE = 0.35;

    /** No turn is wider than so many cruise radii plus so many metres: a wider one is no faster, and aims late. */
    private static final double MAX_CRUISE_RADII = 3;

    private static final double MAX_RADIUS_EXTRA = 3;

    /** The chance that a pivot ends at its new heading, without looking past it. */
    private static final double NO_LOOK_PAST_CHANCE = 0.35;

    /** Otherwise it looks past by a share of the full look in this range. Draws above 1 give the full look. */
    private static final double MIN_LOOK_SHARE = 0.2;

    private static final double MAX_LOOK_SHARE = 1.5;

    /** The chance that a pivot spares the look to the side that it turns from, which it has mostly seen. */
    private static final double NO_LOOK_BEFORE_CHANCE = 0.8;

    /** The chance of reversing to a target that is behind, and that for a robot that is reversing already. */
    private static final double REVERSE_CHANCE = 0.4;

    private static final double REVERSE_ON_CHANCE = 0.7;

    /** The chance that a steered robot shunts round to a target beside or behind it. */
    private static final double SHUNT_CHANCE = 0.4;

    /** The same for a target ahead, for each edge from the node that was refused. */
    private static final double SHUNT_CHANCE_PER_FAILURE = 0.03;

    /** Keeps a divisor above zero. */
    private static final double TINY = 1e-9;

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

    private boolean mayReverse() {
        return free && limits.canReverse();
    }

    /** Whether to turn towards a point by going back and forth at full lock, drawn at random. */
    boolean shunts(int node, double x, double y) {
        return mayReverse()
                && !limits.canPivot()
                && random.nextDouble()
                        < (cosineTo(node, x, y) < BESIDE_COSINE
                                ? SHUNT_CHANCE
                                : Math.min(SHUNT_CHANCE, SHUNT_CHANCE_PER_FAILURE * tree.failures(node)));
    }

    /** Which way to drive to a point, drawn at random: 1 forwards, -1 backwards. */
    double direction(int node, double x, double y) {
        return mayReverse()
                        && cosineTo(node, x, y) < -BESIDE_COSINE
                        && random.nextDouble() < (tree.direction(node) < 0 ? REVERSE_ON_CHANCE : REVERSE_CHANCE)
                ? -1
                : 1;
    }

    boolean tossesHeads() {
        return random.nextBoolean();
    }

    private double cosineTo(int node, double x, double y) {
        return ((x - tree.x(node)) * tree.cos(node) + (y - tree.y(node)) * tree.sin(node)) / tree.distance(node, x, y);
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
        double distance = Math.sqrt(dx * dx + dy * dy) + TINY;
        // The chord 2 sin(e/2) stands in for the angle e, which would take an arc cosine.
        double error = Math.sqrt(Math.max(0, 2 - 2 * (dx * tree.cos(node) + dy * tree.sin(node)) / distance));
        double forwards =
                Math.max(bound(distance), turning(2 * error)) + turning(error * error / 2) + lag(tree.speed(node));
        if (!mayReverse()) {
            return forwards;
        }
        double behind = Math.sqrt(Math.max(0, 4 - error * error));
        double backwards = Math.max(bound(distance) * limits.speed() / limits.reverseSpeed(), turning(2 * behind))
                + turning(behind * behind / 2);
        return Math.min(forwards, backwards + lag(0));
    }

    /**
     * A way to a pose, drawn at random: mostly the smooth one, and bolder ones where that cannot work or has failed.
     */
    MotionPrimitive any(int node, double x, double y, double heading, double length, double direction) {
        double ahead = direction * cosineTo(node, x, y);
        double atRest = tree.speed(node) == 0 ? PIVOT_CHANCE_AT_REST : 0;
        double chanceAhead =
                atRest + PIVOT_CHANCE_PER_BEARING * (1 - ahead) + PIVOT_CHANCE_PER_FAILURE * tree.failures(node);
        double pivotChance =
                ahead < BESIDE_COSINE ? PIVOT_CHANCE_BESIDE : Math.min(MAX_PIVOT_CHANCE_AHEAD, chanceAhead);
        MotionPrimitive rolling =
                rolling(node, x, y, heading, length, random.nextDouble(MIN_RADIUS_SHARE, 1), direction);
        return mayPivot() && random.nextDouble() < pivotChance ? rolling.withPivot(anyPivot(node, x, y)) : rolling;
    }

    MotionPrimitive.Pivot anyPivot(int node, double x, double y) {
        double past = random.nextDouble() < NO_LOOK_PAST_CHANCE
                ? 0
                : Math.min(look, look * random.nextDouble(MIN_LOOK_SHARE, MAX_LOOK_SHARE));
        double before = random.nextDouble() < NO_LOOK_BEFORE_CHANCE ? 0 : look;
        return pivot(node, x, y, past, before);
    }

    /** Pivots towards a point, the quickest first: with no look, a look past it, and looks to both sides. */
    List<MotionPrimitive.Pivot> pivots(int node, double x, double y) {
        return List.of(pivot(node, x, y, 0, 0), pivot(node, x, y, look, 0), pivot(node, x, y, look, look));
    }

    private MotionPrimitive.Pivot pivot(int node, double x, double y, double past, double before) {
        boolean turnsLeft = (y - tree.y(node)) * tree.cos(node) > (x - tree.x(node)) * tree.sin(node);
        return turnsLeft ? new MotionPrimitive.Pivot(past, before) : new MotionPrimitive.Pivot(before, past);
    }

    /** A way to a pose without stopping, turning with a share of the widest radius that could get there. */
    MotionPrimitive rolling(
            int node, double x, double y, double heading, double length, double share, double direction) {
        double dx = x - tree.x(node);
        double dy = y - tree.y(node);
        double squared = dx * dx + dy * dy;
        double aside = Math.abs(dy * tree.cos(node) - dx * tree.sin(node));
        double turn = Math.abs(Angles.wrap(heading - tree.course(node, direction)));
        double widest = Math.min(squared / (2 * aside + TINY), Math.sqrt(squared) / (turn + TINY));
        double radius = Math.max(
                Math.min(share * widest, MAX_CRUISE_RADII * limits.cruiseRadius() + MAX_RADIUS_EXTRA),
                Math.min(widest, limits.cruiseRadius()));
        return new MotionPrimitive(
                x, y, heading, free ? Math.max(radius, minRadius()) : limits.cruiseRadius(), length, direction);
    }

    /** The heading of the straight that reaches a point after a turn of some radius from a node. */
    double tangentHeading(int node, double x, double y, double radius, double direction) {
        double dx = x - tree.x(node);
        double dy = y - tree.y(node);
        double cos = direction * tree.cos(node);
        double sin = direction * tree.sin(node);
        double side = dy * cos >= dx * sin ? radius : -radius;
        double fromCentreX = dx + side * sin;
        double fromCentreY = dy - side * cos;
        double straight =
                Math.sqrt(Math.max(0, fromCentreX * fromCentreX + fromCentreY * fromCentreY - radius * radius));
        return Math.atan2(fromCentreY * straight + fromCentreX * side, fromCentreX * straight - fromCentreY * side);
    }
}
