package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Part;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.constraints.ConstraintsPlugin;
import dev.sightline.control.ControllersPlugin;
import dev.sightline.planner.Bicycle;
import dev.sightline.planner.PlannerPlugin;
import dev.sightline.sim.ErrorMode;
import dev.sightline.sim.SimPlugin;
import dev.sightline.sim.SimulatedBackends;
import java.util.List;

/** The built-in parts, made through their plugins as a scenario would make them. */
public final class Parts {
    public static final Part<BarrierConstraint> COLLISION = Part.of(
            "collision-cbf",
            context -> make(
                    new ConstraintsPlugin().constraints().get(0),
                    new ConstraintsPlugin.CollisionSettings(20, 100, 5),
                    context));

    private Parts() {}

    public static Controller gatekeeper(
            Part<Controller> nominal, List<Part<BarrierConstraint>> constraints, double horizon, Context context) {
        return make(
                new ControllersPlugin().controllers().get(0),
                new ControllersPlugin.GatekeeperSettings(nominal, constraints, horizon, 0.2),
                context);
    }

    public static Controller cbfQp(Context context) {
        return make(
                new ControllersPlugin().controllers().get(1),
                new ControllersPlugin.CbfQpSettings(List.of(), 100),
                context);
    }

    static Dynamics bicycle(double wheelbase, double steeringRate, Context context) {
        return make(new PlannerPlugin().dynamics().get(2), new Bicycle.Settings(wheelbase, steeringRate), context);
    }

    public static Backend simulator(ErrorMode errors, Context context) {
        return make(new SimPlugin().backends().get(0), new SimPlugin.SimSettings(0, errors), context);
    }

    public static Sensor sensor(SimPlugin.SensorSettings settings, Backend backend, Context context) {
        Sensor sensor = make(new SimPlugin().sensors().get(0), settings, context);
        sensor.attach(SimulatedBackends.seenFrom(context.view(), backend, context));
        return sensor;
    }

    private static <P extends Record, T> T make(Factory<P, T> factory, Record settings, Context context) {
        return factory.maker().apply(factory.settings().cast(settings), context);
    }
}
