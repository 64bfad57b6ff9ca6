package dev.sightline.scenario;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.SetupException;
import dev.sightline.api.control.Controller;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
import dev.sightline.navigator.DriftCorrection;
import dev.sightline.navigator.Replanning;
import dev.sightline.navigator.SensorArray;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.BoundPart;
import dev.sightline.sim.SimulatedBackends;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a stack is built from. The hidden world is not here, so no part can be given it.
 *
 * @param context the outermost context, before the robot's model is chosen
 * @param bounds the walls
 * @param known what the robot is told
 * @param sensors one for each of the context's views
 */
public record StackSpec(
        Context context,
        Bounds bounds,
        List<Shape> known,
        BoundPart<Dynamics> dynamics,
        BoundPart<Planner> planner,
        BoundPart<Controller> controller,
        BoundPart<Backend> backend,
        List<BoundPart<Sensor>> sensors,
        Replanning replanning,
        DriftCorrection driftCorrection) {

    /** The context with the robot's model, which is what every part is built from. */
    public Context robotContext() {
        Dynamics model = dynamics.create(context);
        return dynamics.blame(() -> {
            if (model.stateSize() < Dynamics.ROBOT_STATES) {
                throw new SetupException("the robot needs a model with the state (x, y, heading, speed), such as"
                        + " dynamic-unicycle, but this one has " + model.stateSize() + " states");
            }
            ModelResponse.check(model, context);
            return context.withDynamics(model);
        });
    }

    /** The context of the navigator, whose detours keep the constraints of the planner and of the controller. */
    public Context navigationContext(Context robotContext) {
        var planningModel =
                new Unicycle(context.robot().maxSpeed(), context.robot().maxYawRate());
        Stream<Part<BarrierConstraint>> planners = planner.nested(BarrierConstraint.class).stream()
                .map(part -> Part.of(part.type(), own -> part.create(own.withDynamics(planningModel))));
        return robotContext.withConstraints(Stream.concat(planners, controller.nested(BarrierConstraint.class).stream())
                .toList());
    }

    /** A new backend, with the true world round it if it simulates. */
    public Backend newBackend(Context robotContext) {
        Backend robot = backend.create(robotContext);
        return backend.blame(() -> SimulatedBackends.audited(robot, robotContext));
    }

    /** New sensors that read from a backend. */
    public SensorArray sensorsOn(Backend robot, Context robotContext) {
        List<Sensor> attached = new ArrayList<>();
        for (BoundPart<Sensor> part : sensors) {
            FieldOfView view = robotContext.views().get(attached.size());
            Sensor sensor = part.create(robotContext.withView(view));
            attached.add(part.blame(() -> {
                sensor.attach(SimulatedBackends.seenFrom(view, robot, robotContext));
                return sensor;
            }));
        }
        return new SensorArray(attached);
    }
}
