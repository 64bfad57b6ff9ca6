package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BrakingCurve;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.plan.Rows;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surface;
import dev.sightline.api.world.Surroundings;

/**
 * The high-order collision barrier of Kim and Panagou (arXiv:2406.07728, Sec. IV-B), for discs and segments.
 *
 * <p>In steering, with {@code d} the offset from the nearest obstacle's core and {@code h = |d|^2 - R^2}, each step
 * needs {@code psi = h'' + gamma1 h' + gamma2 h >= 0}, and {@code h >= 0} and {@code psi1 = h' + alpha h >= 0} as well.
 * On a given curve these bound the speed. So does the room that a stop needs on a base with declared errors, which is
 * how a plan buys a narrow gap with time.
 *
 * <p>In the CBF-QP each nearby surface gives a row. There {@code h} is the gap itself and the first class-K function is
 * the speed from which the robot can still brake, so that the rows can be met within the input limits.
 */
final class CollisionCbf implements BarrierConstraint {
    /** The share of the robot's deceleration that the braking curve counts on. */
    private static final double BRAKING_SHARE = 0.9;

    /** The steering barrier takes at least this gap, m, so that a robot on the margin's edge can creep along it. */
    private static final double LEAST_GAP = 0.01;

    /** Obstacles are sought at least this far, m, so that steps through the open can be skipped. */
    private static final double LOOK_AHEAD = 1.5;

    private final CollisionCheck geometry;
    private final SafetyMargins margins;
    private final double crawlDistance;
    private final double gamma1;
    private final double gamma2;
    private final double alpha;
    private final double approachRate;
    private final BrakingCurve braking;
    private final double influence;
    private final double horizon;
    private final Surface surface = new Surface();

    CollisionCbf(ConstraintsPlugin.CollisionSettings settings, Context context) {
        geometry = new CollisionCheck(context);
        gamma1 = settings.gamma1();
        gamma2 = settings.gamma2();
        alpha = (gamma1 + Math.sqrt(gamma1 * gamma1 - 4 * gamma2)) / 2;
        approachRate = Math.min(settings.approachRate(), 1 / context.period());
        braking = new BrakingCurve(BRAKING_SHARE * ReliableLimits.of(context).accel());
        margins = new SafetyMargins(context);
        crawlDistance = context.robot().radius() + margins.leastClearance() - LEAST_GAP;
        double speed = context.robot().maxSpeed();
        double yawRate = context.dynamics().inputLimit(1);
        // Farther off, gamma2 h outweighs every other term, and there is room for any stop.
        influence = Math.max(
                geometry.keep() + 2 * speed * (gamma1 + yawRate) / gamma2,
                crawlDistance + margins.forSpeed(speed, yawRate / speed));
        horizon = Math.max(influence, LOOK_AHEAD);
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return geometry.value(x, y, heading, speed, surroundings);
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        Obstacles obstacles = surroundings.obstacles();
        double farUntil = Double.NEGATIVE_INFINITY;
        for (int i = from; i < branch.size(); i++) {
            if (branch.arc(i) == branch.arc(i - 1) || branch.arc(i) <= farUntil) {
                continue;
            }
            double distance =
                    obstacles.nearest(branch.x(i), branch.y(i), horizon, surface) ? surface.distance() : horizon;
            farUntil = branch.arc(i) + distance - influence;
            if (distance < influence && !(geometry.admits(branch, i, distance, obstacles) && slowsEnough(branch, i))) {
                return i;
            }
        }
        return branch.size();
    }

    private boolean slowsEnough(Branch branch, int pose) {
        double speed = branch.speed(pose);
        double ahead = surface.dx() * branch.cos(pose) + surface.dy() * branch.sin(pose);
        double aside = surface.dy() * branch.cos(pose) - surface.dx() * branch.sin(pose);
        double squared = ahead * ahead + aside * aside;
        double padded = surface.radius() + geometry.keep();
        double h = Math.max(squared - padded * padded, 2 * padded * LEAST_GAP);
        // h' = 2 ahead v, and h'' = bend v^2. Along a flat side only the motion across it counts.
        double bend = 2 * (surface.isFlat() ? ahead * ahead / squared : 1) + 2 * aside * branch.curvature(pose);
        double psi = bend * speed * speed + gamma1 * 2 * ahead * speed + gamma2 * h;
        double limit = psi >= 0 ? speed : QuadraticRoots.leastPositive(bend, gamma1 * 2 * ahead, gamma2 * h);
        if (2 * ahead * limit + alpha * h < 0) {
            limit = -alpha * h / (2 * ahead);
        }
        return branch.limitSpeed(
                pose,
                margins.speedFor(
                        Math.max(LEAST_GAP, surface.distance() - crawlDistance), branch.curvature(pose), limit));
    }

    @Override
    public void addRows(RobotState state, Dynamics model, Surroundings surroundings, Rows rows) {
        double[] x = {state.x(), state.y(), state.heading(), state.speed()};
        double[] drift = rate(model, x, 0, 0);
        double[] pushed = rate(model, x, 1, 0);
        double[] turned = rate(model, x, 0, 1);
        double speed = state.speed();
        double cos = Math.cos(state.heading());
        double sin = Math.sin(state.heading());
        // Beyond this, the row holds for every input.
        double quickest =
                Math.abs(speed) + (2 * model.inputLimit(0) + Math.abs(speed) * model.inputLimit(1)) / approachRate;
        double reach = geometry.keep() + braking.gapFor(quickest);
        surroundings.obstacles().forEachWithin(state.x(), state.y(), reach, surface, near -> {
            double centre = Math.max(1e-9, near.distance() + near.radius());
            double ahead = (near.dx() * cos + near.dy() * sin) / centre;
            double aside = (near.dy() * cos - near.dx() * sin) / centre;
            double h = Math.max(0, centre - near.radius() - geometry.keep());

            double psi1 = speed * ahead + braking.speedAt(h);
            // psi1' = ahead v' + v aside theta' + passing + alpha'(h) h'
            double passing = near.isFlat() ? 0 : speed * speed * aside * aside / centre;
            double unforced = ahead * drift[3] + speed * aside * drift[2];
            rows.add(
                    ahead * pushed[3] + speed * aside * pushed[2] - unforced,
                    ahead * turned[3] + speed * aside * turned[2] - unforced,
                    unforced + passing + braking.slopeAt(h) * speed * ahead + approachRate * psi1);
        });
    }

    private static double[] rate(Dynamics model, double[] state, double accel, double yawRate) {
        double[] rate = new double[state.length];
        model.derivative(state, accel, yawRate, rate);
        return rate;
    }
}
