package dev.sightline.falsifier;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A world round a robot at the origin, which keeps the safety page's assumptions.
 *
 * @param block the scenario's {@code world}
 * @param clearRadius of the start disc, which holds nothing hidden, m
 * @param prey where an obstacle is, for an adversary to head for
 */
record WorldDraw(Keys block, double clearRadius, Point prey) {
    static final Bounds BOUNDS = new Bounds(-6, -6, 8, 6);
    private static final int OBSTACLES = 6;
    /** The body starts this far from anything, m. */
    private static final double START_GAP = 0.002;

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
            Optional<Obstacle> obstacle = Obstacle.of(genes.oneOf(List.of(Obstacle.Kind.values())), place, size)
                    .filter(drawn -> drawn.gap(body, Pose.ORIGIN) > START_GAP);
            if (obstacle.isPresent()) {
                boolean isInDisc = obstacle.get().gap(Footprint.disc(0), Pose.ORIGIN) < clearRadius;
                (isKnown || isInDisc ? known : hidden).add(obstacle.get().block());
                prey = new Point(place.x(), place.y());
            }
        }
        return new WorldDraw(emptyRoom().with("known", known).with("hidden", hidden), clearRadius, prey);
    }

    static Keys emptyRoom() {
        return Keys.of("bounds", List.of(BOUNDS.minX(), BOUNDS.minY(), BOUNDS.maxX(), BOUNDS.maxY()));
    }
}
