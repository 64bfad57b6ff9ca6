package dev.sightline.cli;

import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problems;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and overrides that make a scenario. */
final class ScenarioOptions {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A scenario and any overlays, merged left to right.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Set a key after the files, such as sensor.fov_deg=45. The value is YAML. May be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Set the seed.")
    @Nullable
    Long seed;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    /** Loads the scenario and prints its warnings. */
    Scenario load(Console console) {
        Scenario scenario = Scenario.load(files, overlays(), plugins.load());
        console.warn(scenario.warnings());
        return scenario;
    }

    /** The same for a command that gets its goals later. */
    Scenario loadOpenEnded(Console console) {
        Scenario scenario = Scenario.loadOpenEnded(files, overlays(), plugins.load());
        console.warn(scenario.warnings());
        return scenario;
    }

    /** {@code --set} and {@code --seed}, in the order in which they apply. */
    List<Node.Mapping> overlays() {
        var problems = new Problems();
        List<Node.Mapping> overlays = new ArrayList<>();
        for (String assignment : assignments) {
            problems.attempt(() -> KeyPath.assignment(assignment, Location.option("--set")))
                    .ifPresent(overlays::add);
        }
        problems.throwErrors();
        if (seed != null) {
            overlays.add(Scenario.seedOverlay(seed));
        }
        return overlays;
    }
}
