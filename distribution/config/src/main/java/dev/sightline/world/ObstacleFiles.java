package dev.sightline.world;

import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads each map and CSV file once for all the variations of a scenario. Thread-safe. */
public final class ObstacleFiles {
    private final Map<Path, RosMap> maps = new ConcurrentHashMap<>();
    private final Map<Path, List<Shape>> circles = new ConcurrentHashMap<>();

    private final Map<Path, List<List<MovingDisc.Fix>>> tracks = new ConcurrentHashMap<>();

    List<List<MovingDisc.Fix>> tracks(Path file) {
        return tracks.computeIfAbsent(file, TrackCsv::read);
    }

    RosMap map(Path file) {
        return maps.computeIfAbsent(file, RosMap::read);
    }

    List<Shape> circles(Path file) {
        return circles.computeIfAbsent(file, path -> List.copyOf(CircleCsv.read(path)));
    }
}
