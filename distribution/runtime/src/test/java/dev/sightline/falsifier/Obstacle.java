package dev.sightline.falsifier;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An obstacle's outline, and its block in a scenario. */
record Obstacle(Shape shape, Keys block) {
    enum Kind {
        NONE,
        WALL,
        DISC,
        BOX,
        SPIKE
    }

    /** It begins at a place, and extends along its heading. A box and a spike begin with a corner. */
    static Optional<Obstacle> of(Kind kind, Pose place, double size) {
        double length = size / 2 / Math.tan(Math.toRadians(15.1));
        return Optional.ofNullable(
                switch (kind) {
                    case NONE -> null;
                    case DISC -> disc(place.compose(new Pose(size / 2, 0, 0)), size / 2);
                    case WALL -> polygon(place, 0, -6, size, -6, size, 6, 0, 6);
                    case BOX -> polygon(place, 0, 0, size, -size, 2 * size, 0, size, size);
                    case SPIKE -> polygon(place, 0, 0, 2 * length, -size, 2 * length, size);
                });
    }

    private static Obstacle disc(Pose centre, double radius) {
        return new Obstacle(
                new Circle(centre.x(), centre.y(), radius),
                Keys.of("type", "circle")
                        .with("x", centre.x())
                        .with("y", centre.y())
                        .with("radius", radius));
    }

    private static Obstacle polygon(Pose place, double... corners) {
        List<Point> points = IntStream.range(0, corners.length / 2)
                .mapToObj(i -> Frames.shifted(new Point(corners[2 * i], corners[2 * i + 1]), place))
                .toList();
        return new Obstacle(
                new Polygon(points),
                Keys.of("type", "polygon")
                        .with(
                                "points",
                                points.stream()
                                        .map(point -> List.of(point.x(), point.y()))
                                        .toList()));
    }

    /** From a body at a pose, m. */
    double gap(Footprint body, Pose pose) {
        return shape.contains(pose.x(), pose.y())
                ? 0
                : new BodyDistance(body).gap(pose, ObstacleIndex.of(WorldDraw.BOUNDS, List.of(shape)), 5);
    }
}
