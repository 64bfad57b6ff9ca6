package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Part;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.constraints.ConstraintsPlugin;
import dev.sightline.sim.ErrorMode;
import dev.sightline.sim.SimPlugin;
import dev.sightline.sim.SimulatedBackends;

/** The built-in parts, made through their plugins as a scenario would make them. */
final class Parts {
    static final Part<BarrierConstraint> COLLISION = Part.of(
            "collision-cbf",
            context -> make(
                    new ConstraintsPlugin().constraints().get(0),
                    new ConstraintsPlugin.CollisionSettings(20, 100, 5),
                    context));

    private Parts() {}

    static Backend simulator(ErrorMode errors, Context context) {
        return make(new SimPlugin().backends().get(0), new SimPlugin.SimSettings(0, errors), context);
    }

    static Sensor sensor(SimPlugin.SensorSettings settings, Backend backend, Context context) {
        Sensor sensor = make(new SimPlugin().sensors().get(0), settings, context);
        sensor.attach(SimulatedBackends.seenFrom(context.view(), backend, context));
        return sensor;
    }

    private static <P extends Record, T> T make(Factory<P, T> factory, Record settings, Context context) {
        return factory.maker().apply(factory.settings().cast(settings), context);
    }
}
