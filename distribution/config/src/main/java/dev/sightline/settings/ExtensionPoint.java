package dev.sightline.settings;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SteeringFunction;
import java.util.List;

/** The kinds of part that a plugin can offer. */
public enum ExtensionPoint {
    PLANNER(Planner.class, "planner", "planner"),
    STEERING(SteeringFunction.class, "steering function", "planner.steering"),
    DYNAMICS(Dynamics.class, "dynamics", "planner.dynamics, robot.dynamics"),
    CONSTRAINT(BarrierConstraint.class, "constraint", "planner.constraints, controller.constraints"),
    CONTROLLER(Controller.class, "controller", "controller, controller.nominal"),
    SENSOR(Sensor.class, "sensor", "sensor, sensors"),
    BACKEND(Backend.class, "backend", "backend");

    private final Class<?> type;
    private final String noun;
    private final String keys;

    ExtensionPoint(Class<?> type, String noun, String keys) {
        this.type = type;
        this.noun = noun;
        this.keys = keys;
    }

    /** The interface that its parts implement. */
    public Class<?> type() {
        return type;
    }

    /** What messages call one of its parts. */
    public String noun() {
        return noun;
    }

    /** Where a scenario names its parts. */
    public String keys() {
        return keys;
    }

    List<? extends Factory<?, ?>> offeredBy(Plugin plugin) {
        return switch (this) {
            case PLANNER -> plugin.planners();
            case STEERING -> plugin.steeringFunctions();
            case DYNAMICS -> plugin.dynamics();
            case CONSTRAINT -> plugin.constraints();
            case CONTROLLER -> plugin.controllers();
            case SENSOR -> plugin.sensors();
            case BACKEND -> plugin.backends();
        };
    }
}
