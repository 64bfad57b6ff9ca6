package dev.sightline.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.navigator.Navigator;
import dev.sightline.perception.WorldMapper;

/**
 * Wires one mission's parts. It binds providers, not {@code @Provides} methods: for those Guice generates classes,
 * which slows the start and draws warnings from newer Java.
 */
final class StackModule extends AbstractModule {
    private final Blueprint blueprint;

    StackModule(Blueprint blueprint) {
        this.blueprint = blueprint;
    }

    @Override
    protected void configure() {
        Provider<Context> context = single(Context.class, this::withRobotModel);
        Provider<Planner> planner =
                single(Planner.class, () -> blueprint.planner().create(context.get()));
        Provider<StoppablePlanner> stoppable =
                single(StoppablePlanner.class, () -> new StoppablePlanner(planner.get()));
        Provider<Controller> controller =
                single(Controller.class, () -> blueprint.controller().create(context.get()));
        Provider<Backend> backend =
                single(Backend.class, () -> blueprint.backend().create(context.get()));
        Provider<Sensor> sensor = single(Sensor.class, () -> attachedSensor(context.get(), backend.get()));
        Provider<Mapper> mapper =
                single(Mapper.class, () -> new WorldMapper(context.get(), blueprint.bounds(), blueprint.known()));
        single(
                Navigator.class,
                () -> new Navigator(
                        context.get(),
                        backend.get(),
                        sensor.get(),
                        mapper.get(),
                        stoppable.get(),
                        controller.get(),
                        blueprint.replanning()));
    }

    private <T> Provider<T> single(Class<T> type, Provider<T> maker) {
        bind(type).toProvider(maker).in(Scopes.SINGLETON);
        return getProvider(type);
    }

    private Context withRobotModel() {
        Dynamics model = blueprint.dynamics().create(blueprint.context());
        return blueprint.dynamics().blame(() -> {
            if (model.stateSize() != Dynamics.ROBOT_STATES) {
                throw new SetupException("the robot needs a model with the state (x, y, heading, speed), such as"
                        + " dynamic-unicycle, but this one has " + model.stateSize() + " states");
            }
            return blueprint.context().withDynamics(model);
        });
    }

    private Sensor attachedSensor(Context context, Backend backend) {
        Sensor sensor = blueprint.sensor().create(context);
        return blueprint.sensor().blame(() -> {
            sensor.attach(backend);
            return sensor;
        });
    }
}
