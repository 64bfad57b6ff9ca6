package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether a detour keeps off what stands, stays in space that is or will have been seen, and keeps the constraints. */
final class DetourCheck {
    /** A detour may come this much nearer to an obstacle than its frame allows, m, since steering overshoots. */
    private static final double OVERSHOOT = 0.025;

    /** Speeds and sight are checked for so many steps; for the rest there is time to slow down and to look. */
    private static final int NEAR_STEPS = 6;

    /** A place must come into view so many steps before the robot gets there. */
    private static final int SIGHT_STEPS = 2;

    private static final double SLACK = 1e-3;

    /** A constraint that moves bears on a place where its barrier is below this, m or m/s. */
    private static final double BEARS_BELOW = 0.1;

    /** It is asked about places so many metres apart, and times so many seconds apart. */
    private static final double PROBE_SPACING = 0.2;

    private static final double PROBE_INTERVAL = 0.25;

    private final List<FieldOfView> views;
    private final List<BarrierConstraint> constraints;
    private final List<BarrierConstraint> moving;
    private final double reach;
    private final BodyDistance body;
    private final double clearance;

    /** The constraints are the context's. Those that depend on the path so far are for planners only. */
    DetourCheck(Context context) {
        views = SensorSuite.clearing(context.views());
        constraints = context.constraints().stream()
                .map(part -> part.create(context))
                .filter(constraint -> constraint.memory() == 0)
                .toList();
        moving = constraints.stream().filter(BarrierConstraint::moves).toList();
        reach = DetourSimulator.HORIZON * context.robot().maxSpeed();
        body = new BodyDistance(context.robot().footprint());
        clearance = new SafetyMargins(context).leastClearance();
    }

    /** What a frame keeps between the robot's centre and obstacles beside it, m. */
    double keep() {
        return body.shape().halfWidth() + clearance;
    }

    boolean hasMovingConstraint() {
        return !moving.isEmpty();
    }

    /** Whether a constraint that moves bears on the robot, or on the next stretch of its plan, within a detour's horizon. */
    boolean isConstrained(RobotState robot, Progress progress, Surroundings world) {
        if (moving.isEmpty()) {
            return false;
        }
        Trajectory plan = progress.plan();
        double probed = Double.NEGATIVE_INFINITY;
        for (int row = progress.row(); row < plan.size() && plan.arc(row) <= plan.arc(progress.row()) + reach; row++) {
            if (plan.arc(row) >= probed + PROBE_SPACING || row == plan.size() - 1) {
                probed = plan.arc(row);
                if (bearsOn(plan.state(row), world)) {
                    return true;
                }
            }
        }
        return bearsOn(robot, world);
    }

    private boolean bearsOn(RobotState at, Surroundings world) {
        return IntStream.rangeClosed(0, (int) (DetourSimulator.HORIZON / PROBE_INTERVAL))
                .mapToDouble(probe -> world.time() + probe * PROBE_INTERVAL)
                .anyMatch(time -> moving.stream()
                        .anyMatch(
                                constraint -> constraint.valueAt(time, at.x(), at.y(), at.heading(), at.speed(), world)
                                        < BEARS_BELOW));
    }

    boolean allows(Detour detour, Surroundings world) {
        List<RobotState> states = detour.states();
        double least =
                Math.min(clearance - OVERSHOOT, body.gap(states.get(0).pose(), world.obstacles(), clearance) - SLACK);
        for (int step = 1; step < states.size(); step++) {
            if (body.gap(states.get(step).pose(), world.obstacles(), clearance) < least
                    || (step <= NEAR_STEPS && !isSighted(states, step, world.seen()))) {
                return false;
            }
        }
        return keepsConstraints(states, 0, world);
    }

    /** Whether the constraints also allow its speeds, which {@link #allows} leaves out since slowing down mends them. */
    boolean allowsSpeeds(Detour detour, Surroundings world) {
        return keepsConstraints(
                detour.states()
                        .subList(0, Math.min(NEAR_STEPS + 1, detour.states().size())),
                1,
                world);
    }

    private boolean keepsConstraints(List<RobotState> states, double speedShare, Surroundings world) {
        return constraints.stream().allMatch(constraint -> {
            IntToDoubleFunction value = step -> {
                RobotState at = states.get(step);
                return constraint.valueAt(
                        world.time() + step * Detour.STEP,
                        at.x(),
                        at.y(),
                        at.heading(),
                        speedShare * at.speed(),
                        world);
            };
            double floor = Math.min(0, value.applyAsDouble(0)) - SLACK;
            return IntStream.range(1, states.size()).mapToDouble(value).allMatch(h -> h >= floor);
        });
    }

    /** The flanks are what a narrow view misses in a turn. */
    private boolean isSighted(List<RobotState> states, int step, SeenSpace seen) {
        Pose pose = states.get(step).pose();
        double side = keep() - PlanningReserves.CLEARANCE;
        return states.get(step).speed() == 0
                || Stream.of(pose.compose(new Pose(0, side, 0)), pose.compose(new Pose(0, -side, 0)))
                        .allMatch(flank -> seen.contains(flank.x(), flank.y())
                                || states.subList(1, Math.max(1, step + 1 - SIGHT_STEPS)).stream()
                                        .anyMatch(from -> isInView(from.pose(), flank)));
    }

    private boolean isInView(Pose from, Pose place) {
        return views.stream().anyMatch(view -> {
            Pose local = from.compose(view.mount()).inverse().compose(place);
            return local.distanceTo(0, 0) >= view.minRange()
                    && Math.abs(Math.atan2(local.y(), local.x())) <= view.angle() / 2;
        });
    }
}
