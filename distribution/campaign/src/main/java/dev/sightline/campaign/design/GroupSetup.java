package dev.sightline.campaign.design;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.assembly.Stack;
import dev.sightline.campaign.draw.ObstacleDraw;
import dev.sightline.input.Node;
import dev.sightline.input.Problems;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Binder;
import dev.sightline.settings.KeyLayers;
import dev.sightline.settings.Registry;
import dev.sightline.settings.SettingsMapper;
import dev.sightline.sim.Simulation;
import dev.sightline.world.ObstacleFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the runs of a group share: all but the seed.
 *
 * @param drawYaml the {@code draw} block with every default written out
 */
public record GroupSetup(Scenario scenario, ObstacleDraw draw, String drawYaml) {
    /** Merges layers, the weakest first, which may have a {@code draw} block beside a scenario's keys. */
    public static GroupSetup of(List<Node.Mapping> layers, Registry plugins, ObstacleFiles files) {
        var problems = new Problems();
        var binder = new Binder(plugins, problems);
        Optional<ObjectNode> draw =
                binder.bind(ObstacleDraw.class, KeyLayers.of(layers).child(ObstacleDraw.KEY, Optional.empty()));
        Optional<Scenario> scenario = problems.attempt(() -> Scenario.of(
                layers.stream()
                        .map(layer -> layer.keeping(key -> !key.equals(ObstacleDraw.KEY)))
                        .toList(),
                plugins,
                files));
        problems.throwErrors();
        return new GroupSetup(
                scenario.orElseThrow(),
                binder.settingsAt(ObstacleDraw.KEY, ObstacleDraw.class).orElseThrow(),
                SettingsMapper.yaml(Map.of(ObstacleDraw.KEY, draw.orElseThrow())));
    }

    /** Whether its backend is a simulator. A campaign must never move a real robot. */
    public boolean isSimulated() {
        return simulation().isPresent();
    }

    Optional<Simulation> simulation() {
        return scenario.populate(new Stack(scenario.spec()).backend());
    }

    /** All of it as one file, which {@link #of} reads back. */
    public String toYaml() {
        return scenario.toYaml() + drawYaml;
    }
}
