package dev.sightline.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.navigator.Navigator;
import dev.sightline.navigator.SensorArray;
import dev.sightline.perception.WorldMapper;
import dev.sightline.scenario.StackSpec;

/**
 * Wires one mission's parts. It binds providers, not {@code @Provides} methods: for those Guice generates classes,
 * which slows the start and draws warnings from newer Java.
 */
final class StackModule extends AbstractModule {

    private final StackSpec spec;

    StackModule(StackSpec spec) {
        this.spec = spec;
    }

    @Override
    protected void configure() {
        Provider<Context> context = single(Context.class, spec::robotContext);
        Provider<Planner> planner = single(Planner.class, () -> spec.planner().create(context.get()));
        Provider<StoppablePlanner> stoppable =
                single(StoppablePlanner.class, () -> new StoppablePlanner(planner.get()));
        Provider<Controller> controller =
                single(Controller.class, () -> spec.controller().create(context.get()));
        Provider<Backend> backend = single(Backend.class, () -> spec.newBackend(context.get()));
        Provider<SensorArray> sensors = single(SensorArray.class, () -> spec.sensorsOn(backend.get(), context.get()));
        Provider<Mapper> mapper =
                single(Mapper.class, () -> new WorldMapper(context.get(), spec.bounds(), spec.known()));
        single(
                Navigator.class,
                () -> new Navigator(
                        spec.navigationContext(context.get()),
                        backend.get(),
                        sensors.get(),
                        mapper.get(),
                        stoppable.get(),
                        controller.get(),
                        spec.replanning(),
                        spec.driftCorrection()));
    }

    private <T> Provider<T> single(Class<T> type, Provider<T> maker) {
        bind(type).toProvider(maker).in(Scopes.SINGLETON);
        return getProvider(type);
    }
}
