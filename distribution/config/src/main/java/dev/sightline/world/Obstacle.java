package dev.sightline.world;

import dev.sightline.api.Factory;
import dev.sightline.api.Setting;
import dev.sightline.input.Location;
import dev.sightline.input.Problems;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.TypeChoice;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of one item of {@code world.known} or {@code world.hidden}. */
public sealed interface Obstacle {
    /** The farthest coordinate, m. It admits UTM, and keeps micrometres in a double. */
    double FAR = 1e7;

    String FROM = "In world.hidden: when it appears. By default it is there from the start.";

    String UNTIL = "In world.hidden: when it goes. By default it stays.";

    /** The types that an item can have. */
    static TypeChoice choice() {
        return new TypeChoice(
                "obstacle",
                Map.of(
                        "circle", type("circle", "A disc.", Disc.class),
                        "polygon", type("polygon", "A polygon that does not cross itself.", Outline.class),
                        "circles", type("circles", "Discs listed in a CSV file.", DiscFile.class),
                        "map", type("map", "A ROS map: a YAML file that names a PGM or PNG image.", MapFile.class)));
    }

    private static <P extends Record & Obstacle> Factory<P, Obstacle> type(
            String name, String about, Class<P> settings) {
        return new Factory<>(name, about, settings, (obstacle, context) -> obstacle);
    }

    /** Its shapes, with any file taken from {@code files}. */
    List<Shape> shapes(ObstacleFiles files, Problems problems);

    @Nullable
    Double from();

    @Nullable
    Double until();

    default Elevation elevation() {
        return Elevation.WALL;
    }

    /** {@code circle}. */
    record Disc(
            @Setting(about = "The centre's x.", unit = "m", min = -FAR, max = FAR)
            double x,

            @Setting(about = "The centre's y.", unit = "m", min = -FAR, max = FAR)
            double y,

            @Setting(about = "The radius.", unit = "m", positive = true, max = FAR)
            double radius,

            @Setting(about = FROM, unit = "s", min = 0) @Nullable
            Double from,

            @Setting(about = UNTIL, unit = "s", positive = true) @Nullable
            Double until,

            @Setting(about = Elevation.HEIGHT, unit = "m", positive = true, max = 100) @Nullable
            Double height,

            @Setting(about = Elevation.UNDERSIDE, unit = "m", min = 0, max = 100) @Nullable
            Double underside,

            @Setting(about = Elevation.DEPTH, unit = "m", positive = true, max = 100) @Nullable
            Double depth,

            @Setting(about = Elevation.DARK) @Nullable Boolean dark)
            implements Obstacle {
        public Disc {
            new Elevation(height, underside, depth, dark).check();
        }

        @Override
        public Elevation elevation() {
            return new Elevation(height, underside, depth, dark);
        }

        @Override
        public List<Shape> shapes(ObstacleFiles files, Problems problems) {
            return List.of(new Circle(x, y, radius));
        }
    }

    /** {@code polygon}. */
    record Outline(
            @Setting(about = "The corners in order, each as [x, y].", unit = "m", min = -FAR, max = FAR)
            List<List<Double>> points,

            @Setting(about = FROM, unit = "s", min = 0) @Nullable
            Double from,

            @Setting(about = UNTIL, unit = "s", positive = true) @Nullable
            Double until,

            @Setting(about = Elevation.HEIGHT, unit = "m", positive = true, max = 100) @Nullable
            Double height,

            @Setting(about = Elevation.UNDERSIDE, unit = "m", min = 0, max = 100) @Nullable
            Double underside,

            @Setting(about = Elevation.DEPTH, unit = "m", positive = true, max = 100) @Nullable
            Double depth,

            @Setting(about = Elevation.DARK) @Nullable Boolean dark)
            implements Obstacle {
        public Outline {
            Polygons.check(Polygons.corners(points, "points"), Polygons.MAX_CORNERS);
            new Elevation(height, underside, depth, dark).check();
        }

        @Override
        public Elevation elevation() {
            return new Elevation(height, underside, depth, dark);
        }

        @Override
        public List<Shape> shapes(ObstacleFiles files, Problems problems) {
            return List.of(new Polygon(Polygons.corners(points, "points")));
        }
    }

    /** {@code circles}. */
    record DiscFile(
            @Setting(about = "A CSV file with the columns x, y and r.")
            Path file,

            @Setting(about = FROM, unit = "s", min = 0) @Nullable
            Double from,

            @Setting(about = UNTIL, unit = "s", positive = true) @Nullable
            Double until)
            implements Obstacle {
        @Override
        public List<Shape> shapes(ObstacleFiles files, Problems problems) {
            List<Shape> circles = files.circles(file);
            if (circles.isEmpty()) {
                problems.warn(Location.of(file), "", "the file has a header but no circles");
            }
            return circles;
        }
    }

    /** {@code map}. */
    record MapFile(
            @Setting(about = "The map's YAML file.") Path file,

            @Setting(
                    about = "What a known map's unknown cells, and all beyond its edges, are to the robot.",
                    byDefault = "blocked")
            Unknown unknown,

            @Setting(about = FROM, unit = "s", min = 0) @Nullable
            Double from,

            @Setting(about = UNTIL, unit = "s", positive = true) @Nullable
            Double until)
            implements Obstacle {
        /** How to take what a map does not know. */
        public enum Unknown {
            BLOCKED,
            FREE
        }

        @Override
        public List<Shape> shapes(ObstacleFiles files, Problems problems) {
            RosMap map = files.map(file);
            map.warnings().forEach(problems::warn);
            return List.of(new GridShape(map.grid(), unknown == Unknown.BLOCKED));
        }
    }
}
