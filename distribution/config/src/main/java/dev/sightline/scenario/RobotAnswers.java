package dev.sightline.scenario;

import dev.sightline.api.Context;
import dev.sightline.api.internal.link.ReceivedMap;
import dev.sightline.api.internal.link.RobotDescription;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.BoundPart;
import dev.sightline.world.ObstacleFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Completes a scenario with what its files leave to the robot: the sensor's mount, and a known map. */
final class RobotAnswers {
    private static final Location AT = Location.option("the robot");

    private RobotAnswers() {}

    /** The sources with the robot's answers; empty if it has none to give. It connects only if it has. */
    static Optional<ScenarioSources> ask(ScenarioSources sources, StackSpec spec, Consumer<String> warnings) {
        Context context = spec.robotContext();
        Backend backend = spec.backend().create(context);
        Optional<RobotDescription> robot = backend.service(RobotDescription.class);
        if (robot.isEmpty() || sources.files().robotsMap().isPresent()) {
            return Optional.empty();
        }
        var unused = spec.sensorsOn(backend, context);
        if (!robot.get().isWanted()) {
            return Optional.empty();
        }
        RobotDescription.Answer answer = robot.get().read();
        answer.warnings().forEach(warnings);
        List<String> paths = spec.sensors().stream().map(BoundPart::path).toList();
        if (answer.sensorKeys().size() != paths.size()
                && answer.sensorKeys().stream().anyMatch(keys -> !keys.isEmpty())) {
            throw new BackendFault(
                    "mount_from_tf cannot be used beside a sensor that does not read from the link; write the mounts in the file");
        }
        ObstacleFiles files = answer.map()
                .map(map -> sources.files().withRobotsMap(shapeOf(map)))
                .orElse(sources.files());
        return Optional.of(new ScenarioSources(sources.layers(), sources.registry(), files)
                .with(IntStream.range(0, answer.sensorKeys().size())
                        .boxed()
                        .flatMap(i -> overlays(paths.get(i), answer.sensorKeys().get(i)))
                        .toList()));
    }

    private static Stream<Node.Mapping> overlays(String block, Map<String, Object> keys) {
        return keys.entrySet().stream()
                .map(key -> KeyPath.assignment(block + "." + key.getKey() + "=" + key.getValue(), AT));
    }

    private static Shape shapeOf(ReceivedMap map) {
        return new GridShape(
                new OccupancyGrid(
                        map.width(), map.height(), map.resolution(), map.origin(), map.occupied(), map.unknown()),
                map.unknownBlocks());
    }
}
