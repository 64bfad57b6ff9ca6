package dev.sightline.scenario;

import dev.sightline.input.Node;
import dev.sightline.settings.Registry;
import dev.sightline.world.ObstacleFiles;
import java.util.List;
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
}
