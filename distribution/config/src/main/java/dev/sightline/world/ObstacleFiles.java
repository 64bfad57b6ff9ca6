package dev.sightline.world;

import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads each map and CSV file once for all the variations of a scenario. Thread-safe. */
public final class ObstacleFiles {
    private final Map<Path, RosMap> maps;
    private final Map<Path, List<Shape>> circles;
    private final Optional<Shape> robotsMap;

    public ObstacleFiles() {
        this(new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), Optional.empty());
    }

    private ObstacleFiles(Map<Path, RosMap> maps, Map<Path, List<Shape>> circles, Optional<Shape> robotsMap) {
        this.maps = maps;
        this.circles = circles;
        this.robotsMap = robotsMap;
    }

    /** These files, and a known map that came from the robot. */
    public ObstacleFiles withRobotsMap(Shape map) {
        return new ObstacleFiles(maps, circles, Optional.of(map));
    }

    public Optional<Shape> robotsMap() {
        return robotsMap;
    }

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
