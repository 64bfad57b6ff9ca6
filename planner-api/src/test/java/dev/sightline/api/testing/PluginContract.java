package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

final class PluginContract {
    private PluginContract() {}

    static void check(Plugin plugin) {
        List<List<? extends Factory<?, ?>>> points = List.of(
                plugin.dynamics(),
                plugin.steeringFunctions(),
                plugin.constraints(),
                plugin.controllers(),
                plugin.sensors(),
                plugin.planners(),
                plugin.backends());
        require(points.stream().anyMatch(factories -> !factories.isEmpty()), "a plugin offers something");
        for (List<? extends Factory<?, ?>> factories : points) {
            Set<String> names = new HashSet<>();
            for (Factory<?, ?> factory : factories) {
                require(factory.name().matches("[a-z][a-z0-9-]*"), "a name is lower case with hyphens", factory.name());
                require(names.add(factory.name()), "a name is offered once", factory.name());
                require(!factory.description().isBlank(), "a factory has a description", factory.name());
                for (RecordComponent component : factory.settings().getRecordComponents()) {
                    require(
                            component.isAnnotationPresent(Setting.class),
                            "each component is marked @Setting",
                            factory.name(),
                            component.getName());
                }
            }
        }
    }
}
