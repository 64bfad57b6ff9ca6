package dev.sightline.api;

import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SteeringFunction;
import java.util.List;

/**
 * Offers named parts. List the implementation in {@code META-INF/services/dev.sightline.api.Plugin} and override the
 * methods for what it offers. The built-in parts register the same way.
 */
public interface Plugin {
    /** Types for {@code planner.dynamics} and {@code robot.dynamics}. */
    default List<Factory<?, Dynamics>> dynamics() {
        return List.of();
    }

    /** Types for {@code planner.steering}. */
    default List<Factory<?, SteeringFunction>> steeringFunctions() {
        return List.of();
    }

    /** Types for {@code planner.constraints} and {@code controller.constraints}. */
    default List<Factory<?, BarrierConstraint>> constraints() {
        return List.of();
    }

    /** Types for {@code controller} and {@code controller.nominal}. */
    default List<Factory<?, Controller>> controllers() {
        return List.of();
    }

    /** Types for {@code sensor}. */
    default List<Factory<?, Sensor>> sensors() {
        return List.of();
    }

    /** Types for {@code planner}. */
    default List<Factory<?, Planner>> planners() {
        return List.of();
    }

    /** Types for {@code backend}. */
    default List<Factory<?, Backend>> backends() {
        return List.of();
    }
}
