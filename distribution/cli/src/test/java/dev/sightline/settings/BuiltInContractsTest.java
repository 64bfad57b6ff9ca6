package dev.sightline.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.Plugin;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.testing.Contracts;
import dev.sightline.api.world.Bounds;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.Location;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.sim.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The built-in parts, with their defaults, pass the kit that plugin authors get. */
class BuiltInContractsTest {
    private static <T> Function<Context, T> maker(Class<T> point, String type) {
        var problems = new Problems();
        Optional<BoundPart<T>> part = new Binder(Workspace.BUILT_IN, problems)
                .bindPart(point, KeyLayers.of(List.of(YamlReader.parse(type, Location.DEFAULTS))), List.of());
        problems.throwErrors();
        return part.orElseThrow()::create;
    }

    private static <T> Stream<DynamicTest> each(Class<T> point, Consumer<Function<Context, T>> contract) {
        Set<String> types = Workspace.BUILT_IN.choice(point).factories().keySet();
        assertThat(types).hasSizeGreaterThan(1);
        return types.stream().map(type -> DynamicTest.dynamicTest(type, () -> contract.accept(maker(point, type))));
    }

    @TestFactory
    Stream<DynamicTest> plugins() {
        return ServiceLoader.load(Plugin.class).stream()
                .map(plugin -> DynamicTest.dynamicTest(
                        plugin.type().getSimpleName(), () -> Contracts.checkPlugin(plugin.get())));
    }

    @TestFactory
    Stream<DynamicTest> dynamics() {
        return each(Dynamics.class, Contracts::checkDynamics)
                .filter(test -> !test.getDisplayName().equals("bicycle"));
    }

    @Test
    void theBicycle() {
        Function<Context, Dynamics> bicycle =
                maker(Dynamics.class, "{type: bicycle, wheelbase: 0.5, max_steering_rate: 1}");
        Contracts.checkDynamics(context -> bicycle.apply(withRobot(context, new Robot(0.25, 1, 0.5, 1, 0.8))));
    }

    private static Context withRobot(Context context, Robot robot) {
        return Context.of(robot, context.view(), context.noise(), context.mission(), context.period(), context.seed())
                .withDynamics(context.dynamics());
    }

    @TestFactory
    Stream<DynamicTest> steering() {
        return each(
                SteeringFunction.class,
                maker -> Contracts.checkSteering(context ->
                        maker.apply(withRobot(context, context.robot().withMaxReverseSpeed(0.5)))));
    }

    @TestFactory
    Stream<DynamicTest> constraints() {
        // The masks need a file, so MasksTest gives them to the kit.
        return each(BarrierConstraint.class, Contracts::checkConstraint)
                .filter(test -> !test.getDisplayName().endsWith("-mask"));
    }

    @TestFactory
    Stream<DynamicTest> controllers() {
        return each(Controller.class, Contracts::checkController);
    }

    @TestFactory
    Stream<DynamicTest> planners() {
        return each(Planner.class, Contracts::checkPlanner);
    }

    @Test
    void theSimulatorAndItsSensor() {
        Contracts.checkBackend(BuiltInContractsTest::simulator);
        Contracts.checkSensor(maker(Sensor.class, "simulated"), BuiltInContractsTest::simulator);
    }

    private static Backend simulator(Context context) {
        Backend backend = maker(Backend.class, "sim").apply(context);
        backend.service(Simulation.class)
                .orElseThrow()
                .populate(new Bounds(0, 0, 10, 10), List.of(), List.of(new Circle(3, 2, 0.3)));
        return backend;
    }
}
