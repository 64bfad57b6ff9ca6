package dev.sightline.scenario;

import dev.sightline.input.KeyPath;
import dev.sightline.input.Node;
import dev.sightline.settings.KeyLayers;
import dev.sightline.settings.Registry;
import dev.sightline.world.ObstacleFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a scenario is resolved from.
 *
 * @param layers files and overrides, the weakest first
 * @param registry the types that they can name
 * @param files the obstacle files read so far
 */
record ScenarioSources(List<Node.Mapping> layers, Registry registry, ObstacleFiles files) {
    ScenarioSources with(List<Node.Mapping> overlays) {
        return new ScenarioSources(
                Stream.concat(layers.stream(), overlays.stream()).toList(), registry, files);
    }

    /** Where no layer has placed the goal, it is at the start. */
    ScenarioSources withStandInGoal() {
        KeyLayers mission = KeyLayers.of(layers).child("mission", Optional.empty());
        List<Node.Mapping> standIn = new ArrayList<>();
        for (String axis : List.of("x", "y")) {
            if (!mission.child("goal", Optional.empty())
                    .child(axis, Optional.empty())
                    .nodes()
                    .isEmpty()) {
                return this;
            }
            mission.child("start", Optional.empty())
                    .child(axis, Optional.empty())
                    .nodes()
                    .forEach(value -> standIn.add(KeyPath.overlay("mission.goal." + axis, value)));
        }
        return with(standIn);
    }
}
