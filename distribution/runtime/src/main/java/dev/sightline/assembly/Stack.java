package dev.sightline.assembly;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.navigator.NavigationParts;
import dev.sightline.navigator.Navigator;
import dev.sightline.navigator.SensorArray;
import dev.sightline.scenario.StackSpec;

/** The parts of one mission. Each is built once, when it is first asked for; building moves nothing. */
public final class Stack {
    private final StackSpec spec;
    private final Injector injector;

    public Stack(StackSpec spec) {
        this.spec = spec;
        this.injector = Guice.createInjector(new StackModule(spec));
    }

    public StackSpec spec() {
        return spec;
    }

    /** The context with the robot's model. */
    public Context context() {
        return get(Context.class);
    }

    public Planner planner() {
        return get(Planner.class);
    }

    /** The planner as the navigator has it. */
    public StoppablePlanner stoppablePlanner() {
        return get(StoppablePlanner.class);
    }

    public Controller controller() {
        return get(Controller.class);
    }

    public Backend backend() {
        return get(Backend.class);
    }

    /** The sensors, attached to the backend. */
    public SensorArray sensors() {
        return get(SensorArray.class);
    }

    public Mapper mapper() {
        return get(Mapper.class);
    }

    /** All but the backend and the sensor. */
    public NavigationParts parts() {
        return new NavigationParts(
                spec.navigationContext(context()),
                mapper(),
                planner(),
                controller(),
                spec.replanning(),
                spec.driftCorrection());
    }

    public Navigator navigator() {
        return get(Navigator.class);
    }

    private <T> T get(Class<T> type) {
        try {
            return injector.getInstance(type);
        } catch (ProvisionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
