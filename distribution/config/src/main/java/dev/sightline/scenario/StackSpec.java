package dev.sightline.scenario;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
import dev.sightline.navigator.DriftCorrection;
import dev.sightline.navigator.Replanning;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.BoundPart;
import java.util.List;

/**
 * All that a stack is built from. The hidden world is not here, so no part can be given it.
 *
 * @param context the outermost context, before the robot's model is chosen
 * @param bounds the walls
 * @param known what the robot is told
 */
public record StackSpec(
        Context context,
        Bounds bounds,
        List<Shape> known,
        BoundPart<Dynamics> dynamics,
        BoundPart<Planner> planner,
        BoundPart<Controller> controller,
        BoundPart<Backend> backend,
        BoundPart<Sensor> sensor,
        Replanning replanning,
        DriftCorrection driftCorrection) {

    /** The context with the robot's model, which is what every part is built from. */
    public Context robotContext() {
        Dynamics model = dynamics.create(context);
        return dynamics.blame(() -> {
            if (model.stateSize() != Dynamics.ROBOT_STATES) {
                throw new SetupException("the robot needs a model with the state (x, y, heading, speed), such as"
                        + " dynamic-unicycle, but this one has " + model.stateSize() + " states");
            }
            return context.withDynamics(model);
        });
    }

    /** A new sensor that reads from a backend. */
    public Sensor sensorOn(Backend robot, Context robotContext) {
        Sensor attached = sensor.create(robotContext);
        return sensor.blame(() -> {
            attached.attach(robot);
            return attached;
        });
    }
}
