package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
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
 *
 * <p>A polygon takes the place of a disc as wide as it is, which touches its outline where the surface is nearest. That
 * point also moves as the body turns.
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
    private final BodyDistance body;
    private final double yawAccel;

    /** The radius of the disc that stands in for a polygon; zero for a disc. */
    private final double swell;

    CollisionCbf(ConstraintsPlugin.CollisionSettings settings, Context context) {
        geometry = new CollisionCheck(context);
        body = new BodyDistance(context.robot().footprint());
        swell = body.shape().halfWidth() - body.shape().rounding();
        yawAccel = BRAKING_SHARE * ReliableLimits.of(context).yawAccel();
        gamma1 = settings.gamma1();
        gamma2 = settings.gamma2();
        alpha = (gamma1 + Math.sqrt(gamma1 * gamma1 - 4 * gamma2)) / 2;
        approachRate = Math.min(settings.approachRate(), 1 / context.period());
        braking = new BrakingCurve(BRAKING_SHARE * ReliableLimits.of(context).accel());
        margins = new SafetyMargins(context);
        crawlDistance = body.shape().rounding() + margins.leastClearance() - LEAST_GAP;
        double speed = context.robot().maxSpeed();
        double yawRate = context.dynamics().inputLimit(1);
        // Farther off, gamma2 h outweighs every other term, and there is room for any stop.
        influence = Math.max(
                geometry.keep() + 2 * speed * (gamma1 + yawRate) / gamma2,
                crawlDistance + margins.forSpeed(speed, yawRate / speed));
        horizon = body.shape().isDisc() ? Math.max(influence, LOOK_AHEAD) : influence;
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return geometry.value(x, y, heading, speed, surroundings);
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        Obstacles obstacles = surroundings.obstacles();
        double far = Double.NEGATIVE_INFINITY;
        for (int i = from; i < branch.size(); i++) {
            double travel = geometry.travel(branch, i);
            far -= travel;
            if (travel == 0 || far >= 0) {
                continue;
            }
            body.at(branch.x(i), branch.y(i), branch.cos(i), branch.sin(i));
            double distance = body.nearest(obstacles, horizon) ? body.surface().distance() : horizon;
            far = distance - influence;
            if (distance < influence
                    && !(geometry.admits(branch, i, distance, obstacles)
                            && (branch.arc(i) == branch.arc(i - 1) || slowsEnough(branch, i)))) {
                return i;
            }
        }
        return branch.size();
    }

    private boolean slowsEnough(Branch branch, int pose) {
        double speed = branch.speed(pose);
        Surface surface = body.surface();
        double offset = Math.max(1e-9, Math.sqrt(surface.dx() * surface.dx() + surface.dy() * surface.dy()));
        double scale = (branch.reverses(pose) ? -1 : 1) * (1 + swell / offset);
        double ahead = scale * (surface.dx() * branch.cos(pose) + surface.dy() * branch.sin(pose));
        double aside = scale * (surface.dy() * branch.cos(pose) - surface.dx() * branch.sin(pose));
        double squared = ahead * ahead + aside * aside;
        double padded = surface.radius() + geometry.keep() + swell;
        double h = Math.max(squared - padded * padded, 2 * padded * LEAST_GAP);
        // h' = 2 ahead v, and h'' = bend v^2. Along a flat side only the motion across it counts.
        double bend = 2 * (surface.isFlat() ? ahead * ahead / squared : 1) + 2 * aside * branch.curvature(pose);
        ahead += (offset + swell) * body.lever() * branch.curvature(pose);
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
        quickest += body.shape().reach() * model.inputLimit(1);
        double reach = geometry.keep() + braking.gapFor(quickest);
        body.at(state.x(), state.y(), cos, sin).forEachWithin(surroundings.obstacles(), reach, near -> {
            double centre = Math.max(1e-9, near.distance() + near.radius());
            double lever = body.lever();
            double ahead = (near.dx() * cos + near.dy() * sin) / centre;
            double aside = (near.dy() * cos - near.dx() * sin) / centre;
            double h = Math.max(0, centre - near.radius() - geometry.keep());

            double psi1 = speed * ahead + braking.speedAt(h);
            // psi1' = ahead v' + v aside theta' + passing + alpha'(h) h', where h' = v ahead + lever theta'
            double passing = near.isFlat() ? 0 : speed * speed * aside * aside / centre;
            double swerve = speed * aside + braking.slopeAt(h) * lever;
            double unforced = ahead * drift[3] + swerve * drift[2];
            rows.add(
                    ahead * pushed[3] + swerve * pushed[2] - unforced,
                    ahead * turned[3] + swerve * turned[2] - unforced,
                    unforced + passing + braking.slopeAt(h) * speed * ahead + approachRate * psi1);
            if (lever != 0) {
                // A corner may swing in no faster than the turn can be stopped, beyond what the gap gains by driving.
                double swing = h == 0 ? 0 : Math.min(approachRate * h, Math.sqrt(2 * Math.abs(lever) * yawAccel * h));
                rows.add(0, lever * (turned[2] - drift[2]), lever * drift[2] + Math.max(0, speed * ahead) + swing);
            }
        });
    }

    private static double[] rate(Dynamics model, double[] state, double accel, double yawRate) {
        double[] rate = new double[state.length];
        model.derivative(state, accel, yawRate, rate);
        return rate;
    }
}
