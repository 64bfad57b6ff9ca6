package dev.sightline.settings;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every type that a block can name, by the interface it implements. Immutable. */
public final class Registry {
    private final Map<Class<?>, TypeChoice> choices;

    private Registry(Map<Class<?>, TypeChoice> choices) {
        this.choices = Map.copyOf(choices);
    }

    /** The plugins on the class path, which include the built-in ones, and those in some folders of jars. */
    public static Registry load(List<Path> folders) {
        return of(PluginJars.load(folders));
    }

    /** The parts that some plugins offer. */
    public static Registry of(List<Plugin> plugins) {
        var problems = new Problems();
        Map<Class<?>, TypeChoice> choices = new HashMap<>();
        for (ExtensionPoint point : ExtensionPoint.values()) {
            choices.put(point.type(), collect(point, plugins, problems));
        }
        problems.throwErrors();
        return new Registry(choices);
    }

    private static TypeChoice collect(ExtensionPoint point, List<Plugin> plugins, Problems problems) {
        Map<String, Factory<?, ?>> factories = new HashMap<>();
        Map<String, Plugin> owners = new HashMap<>();
        for (Plugin plugin : plugins) {
            for (Factory<?, ?> factory :
                    problems.attempt(() -> offers(point, plugin)).orElse(List.of())) {
                Plugin first = owners.putIfAbsent(factory.name(), plugin);
                factories.put(factory.name(), factory);
                if (first != null) {
                    problems.error(
                            origin(plugin.getClass()),
                            "",
                            "the " + point.noun() + " '" + factory.name()
                                    + "' is offered twice, by "
                                    + plugin.getClass().getName() + " and by "
                                    + first.getClass().getName() + " (" + origin(first.getClass())
                                    + "); remove or rename one");
                }
            }
        }
        return new TypeChoice(point.noun(), factories);
    }

    private static List<Factory<?, ?>> offers(ExtensionPoint point, Plugin plugin) {
        try {
            List<Factory<?, ?>> factories = List.copyOf(point.offeredBy(plugin));
            for (Factory<?, ?> factory : factories) {
                if (factory.name().isBlank() || !factory.settings().isRecord()) {
                    throw new IllegalArgumentException("a factory needs a name and a settings record");
                }
            }
            return factories;
        } catch (RuntimeException | LinkageError e) {
            String message = "the plugin " + plugin.getClass().getName() + " is broken: " + PluginJars.explain(e);
            throw new InputException(List.of(new Problem(origin(plugin.getClass()), "", message)), e);
        }
    }

    /** The jar or folder that a class came from. */
    static Location origin(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL url = source == null ? null : source.getLocation();
        return Location.option(url == null ? type.getName() : url.getPath().replace("%20", " "));
    }

    /** This registry with one more kind of block. */
    public Registry with(Class<?> type, TypeChoice choice) {
        Map<Class<?>, TypeChoice> more = new HashMap<>(choices);
        more.put(type, choice);
        return new Registry(more);
    }

    /** The types that implement an interface. */
    public TypeChoice choice(Class<?> type) {
        TypeChoice choice = choices.get(type);
        if (choice == null) {
            throw new InputException(
                    origin(type),
                    "",
                    "a setting asks for a Part of " + type.getName() + ", which is not an extension point");
        }
        return choice;
    }
}
