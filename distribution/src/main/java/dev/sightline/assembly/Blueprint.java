package dev.sightline.assembly;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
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
public record Blueprint(
        Context context,
        Bounds bounds,
        List<Shape> known,
        BoundPart<Dynamics> dynamics,
        BoundPart<Planner> planner,
        BoundPart<Controller> controller,
        BoundPart<Backend> backend,
        BoundPart<Sensor> sensor,
        Replanning replanning) {}
