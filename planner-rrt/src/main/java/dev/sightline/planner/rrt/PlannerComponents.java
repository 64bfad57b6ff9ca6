package dev.sightline.planner.rrt;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import dev.sightline.planner.grid.FreeSpace;
import dev.sightline.planner.grid.GridCache;
import dev.sightline.planner.motion.PlanningLimits;
import java.util.List;
import java.util.Set;

/**
 * The parts and figures that all of a planner's searches share.
 *
 * @param keep half the width of the narrowest passage, m
 * @param look how far to one side, rad, the robot must turn to see its own flank there
 * @param range of the farthest sensor, m
 */
record PlannerComponents(
        RrtStarSettings settings,
        PlanningLimits limits,
        Dynamics model,
        BodyShape body,
        SteeringFunction steering,
        List<BarrierConstraint> constraints,
        double keep,
        double look,
        double range,
        GridCache coarseGrid) {
    /** The constraints that forbid no place which the obstacles leave open. */
    private static final Set<String> BY_OBSTACLES =
            Set.of("collision-cbf", "collision-check", "sight", "visibility-cbf");

    /** A look turns this much farther than geometry needs, rad. */
    private static final double LOOK_RESERVE = 0.1;

    /** The guide shuns a band beyond the kept distance, this many times as wide as that distance. */
    private static final double COMFORT_FACTOR = 1.5;

    /** The band is no wider than this, m, so that a large robot does not take long ways round. */
    private static final double MAX_COMFORT = 0.5;

    static PlannerComponents of(RrtStarSettings settings, Context outer, double clearance) {
        Dynamics model = PlanningLimits.planningModel(settings.dynamics(), outer);
        Context context = outer.withDynamics(model).withClearance(clearance);
        FieldOfView view = SensorSuite.leading(context.views());
        BodyShape body = BodyShape.of(context.robot().footprint());
        double offCentre =
                Math.abs(view.mount().heading()) + Math.atan(view.mount().distanceTo(0, 0) / body.halfWidth());
        return new PlannerComponents(
                settings,
                PlanningLimits.of(outer, model),
                model,
                body,
                settings.steering().create(context),
                settings.constraints().stream()
                        .map(part -> part.create(context))
                        .toList(),
                body.halfWidth() + clearance,
                Math.max(0, Math.min(Math.PI, Math.PI / 2 - view.angle() / 2 + offCentre + LOOK_RESERVE)),
                SensorSuite.range(context.views()),
                new GridCache());
    }

    /** Whether the robot must come into a goal with its heading, since it cannot turn on the spot there. */
    boolean arrivesFacing(Goal goal, Obstacles obstacles) {
        double room = body.footprint().radius() + keep - body.halfWidth() + goal.tolerance();
        return goal.heading().isPresent()
                && (!limits.canPivot() || (!body.isDisc() && obstacles.distance(goal.x(), goal.y(), room) < room));
    }

    boolean startsWithFreeSpeed() {
        return switch (settings.speed()) {
            case AUTO -> constraints.stream().anyMatch(BarrierConstraint::needsFreeSpeed);
            case FREE -> true;
            case CONSTANT -> false;
        };
    }

    /** The types of the constraints that can forbid other places than those near obstacles. */
    List<String> zones() {
        return settings.constraints().stream()
                .map(Part::type)
                .filter(type -> !BY_OBSTACLES.contains(type))
                .toList();
    }

    /** Where a robot at rest satisfies the constraints that do not depend on the path. */
    FreeSpace freeSpace(Surroundings surroundings) {
        BarrierConstraint[] local = constraints.stream()
                .filter(constraint -> constraint.memory() == 0)
                .toArray(BarrierConstraint[]::new);
        double ample =
                zones().isEmpty() ? keep + body.footprint().radius() - body.halfWidth() : Double.POSITIVE_INFINITY;
        return new FreeSpace(
                surroundings.obstacles(), keep, Math.min(MAX_COMFORT, COMFORT_FACTOR * keep), ample, pose -> {
                    for (BarrierConstraint constraint : local) {
                        if (constraint.value(pose.x(), pose.y(), pose.heading(), 0, surroundings) < 0) {
                            return false;
                        }
                    }
                    return true;
                });
    }
}
