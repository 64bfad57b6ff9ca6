package dev.sightline.scenario;

import dev.sightline.api.SetupException;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.YamlReader;
import dev.sightline.settings.Registry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a Java caller has said of a scenario so far. Nothing is read until it is loaded. */
public record ScenarioRecipe(List<Path> files, List<Node.Mapping> overlays, List<Path> pluginFolders) {
    public static final ScenarioRecipe EMPTY = new ScenarioRecipe(List.of(), List.of(), List.of());

    public static ScenarioRecipe of(Path file, Path... more) {
        return new ScenarioRecipe(
                Stream.concat(Stream.of(file), Stream.of(more)).toList(), List.of(), List.of());
    }

    /** Sets one key to a YAML value. */
    public ScenarioRecipe set(String path, String value) {
        Node.Mapping overlay = translated(() -> KeyPath.overlay(path, YamlReader.parse(value, Location.option("set"))));
        return new ScenarioRecipe(
                files, Stream.concat(overlays.stream(), Stream.of(overlay)).toList(), pluginFolders);
    }

    public ScenarioRecipe plugins(Path folder) {
        return new ScenarioRecipe(
                files,
                overlays,
                Stream.concat(pluginFolders.stream(), Stream.of(folder)).toList());
    }

    public Registry registry() {
        return Registry.load(pluginFolders);
    }

    /** Does some work, and throws its bad input as the supported exception. */
    public static <T> T translated(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            var refusal = new SetupException(String.valueOf(e.getMessage()));
            refusal.initCause(e.getCause());
            throw refusal;
        }
    }
}
