package dev.sightline.world;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.Pose;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Names;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.mapfile.MapImage;
import dev.sightline.perception.mapfile.OccupancyThresholds;
import dev.sightline.settings.Binder;
import dev.sightline.settings.Key;
import dev.sightline.settings.KeyLayers;
import dev.sightline.settings.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * A map in the format of ROS's map server.
 *
 * @param grid its cells
 * @param warnings doubts about the file
 */
public record RosMap(OccupancyGrid grid, List<Problem> warnings) {
    record Description(
            @Setting(about = "The image.") Path image,

            @Setting(about = "A cell's side.", unit = "m", min = 1e-4, max = 100)
            double resolution,

            @Setting(about = "The lower left corner: [x, y, yaw].", min = -Obstacle.FAR, max = Obstacle.FAR)
            List<Double> origin,

            @Setting(about = "Whether white is occupied.") boolean negate,

            @Setting(about = "The least occupancy that is occupied.", min = 0, max = 1)
            double occupiedThresh,

            @Setting(about = "The greatest occupancy that is free.", min = 0, max = 1)
            double freeThresh,

            @Setting(about = "How grey levels are read.", byDefault = "trinary")
            OccupancyThresholds.Mode mode) {
        Description {
            if (origin.size() != 3) {
                throw new SetupException("expected [x, y, yaw] as origin, but found " + origin.size() + " numbers");
            }
            if (freeThresh > occupiedThresh) {
                throw new SetupException("expected free_thresh to be no more than occupied_thresh");
            }
        }
    }

    /** Reads a map's YAML file and the image that it names. */
    public static RosMap read(Path file) {
        return read(file, percentage -> {});
    }

    /** The same, and hands on each pixel's percentage, NaN for unknown, in reading order: top row first. */
    public static RosMap read(Path file, DoubleConsumer percentages) {
        var problems = new Problems();
        Node.Mapping document = YamlReader.read(file, problems);
        List<String> keys = Key.namesOf(Description.class);
        // Other tools add keys of their own, and the map server ignores them.
        document.entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                problems.warn(value.at(), "", "ignored: " + Names.unknown("key", key, keys));
            }
        });
        var binder = new Binder(Registry.of(List.of()), problems);
        binder.bind(Description.class, KeyLayers.of(List.of(document.keeping(keys::contains))));
        Optional<MapImage> image = binder.settingsAt("", Description.class)
                .flatMap(description ->
                        problems.attempt(() -> readImage(description, binder.placeOf("image"), percentages)));
        problems.throwErrors();
        int misread = image.orElseThrow().savedUnknownReadAsFree();
        if (misread > 0) {
            problems.warn(
                    binder.placeOf("free_thresh"),
                    "free_thresh",
                    misread
                            + " cells of grey 205, which map savers write for unknown, count as free; 0.196 keeps them unknown");
        }
        return new RosMap(image.orElseThrow().grid(), problems.warnings());
    }

    private static MapImage readImage(Description map, Location at, DoubleConsumer percentages) {
        var rule = new OccupancyThresholds(map.mode(), map.negate(), map.freeThresh(), map.occupiedThresh());
        var origin =
                new Pose(map.origin().get(0), map.origin().get(1), map.origin().get(2));
        try {
            return MapImage.read(map.image(), rule, map.resolution(), origin, percentages);
        } catch (IOException e) {
            throw InputException.of(map.image(), "read it", e).namedAt(at, "image");
        }
    }
}
