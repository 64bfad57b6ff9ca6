package dev.sightline.falsifier;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A world round a robot at the origin, which keeps the safety page's assumptions.
 *
 * @param block the scenario's {@code world}
 * @param clearRadius of the start disc, which holds nothing hidden, m
 * @param prey where an obstacle is, for an adversary to head for
 */
record WorldDraw(Keys block, double clearRadius, Point prey) {
    private static final Bounds BOUNDS = new Bounds(-6, -6, 8, 6);
    private static final int OBSTACLES = 6;
    /** The body starts this far from anything, m. */
    private static final double START_GAP = 0.002;

    private enum Kind {
        NONE,
        WALL,
        DISC,
        BOX,
        SPIKE
    }

    private record Obstacle(Shape shape, Keys block) {}

    /** With the thinnest obstacle that the sensors can see, m. */
    static WorldDraw of(Genome.Reader genes, Footprint body, double thinnest) {
        double ample = body.radius() + 0.6 + genes.optional(3.5);
        double tight = genes.between(body.radius() + 0.3, 0);
        boolean isTight = genes.oneOf(List.of(false, false, false, true));
        double clearRadius = isTight ? tight : ample;
        List<Keys> known = new ArrayList<>();
        List<Keys> hidden = new ArrayList<>();
        Point prey = new Point(BOUNDS.maxX(), 0);
        for (int i = 0; i < OBSTACLES; i++) {
            // The first two may be behind the robot, and where the start disc is tight they are close to it.
            double bearing = genes.between(-1.6, 1.6) * (i < 2 ? 2 : 1);
            double distance = body.extent(bearing) + genes.between(isTight && i < 2 ? 0.4 : 3.5, 0.05);
            var place = new Pose(
                    distance * Math.cos(bearing), distance * Math.sin(bearing), bearing + genes.between(-1.6, 1.6));
            boolean isKnown = genes.oneOf(List.of(false, true));
            double size = thinnest + genes.optional(0.8);
            Optional<Obstacle> obstacle = obstacle(genes.oneOf(List.of(Kind.values())), place, size)
                    .filter(drawn -> gapFromStart(body, drawn.shape()) > START_GAP);
            if (obstacle.isPresent()) {
                boolean isInDisc =
                        gapFromStart(Footprint.disc(0), obstacle.get().shape()) < clearRadius;
                (isKnown || isInDisc ? known : hidden).add(obstacle.get().block());
                prey = new Point(place.x(), place.y());
            }
        }
        return new WorldDraw(
                Keys.of("bounds", List.of(BOUNDS.minX(), BOUNDS.minY(), BOUNDS.maxX(), BOUNDS.maxY()))
                        .with("known", known)
                        .with("hidden", hidden),
                clearRadius,
                prey);
    }

    /** It begins at a place, and extends along its heading. A box and a spike begin with a corner. */
    private static Optional<Obstacle> obstacle(Kind kind, Pose place, double size) {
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

    private static double gapFromStart(Footprint body, Shape shape) {
        return shape.contains(0, 0)
                ? 0
                : new BodyDistance(body).gap(Pose.ORIGIN, ObstacleIndex.of(BOUNDS, List.of(shape)), 5);
    }
}
