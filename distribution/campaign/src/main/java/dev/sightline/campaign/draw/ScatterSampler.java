package dev.sightline.campaign.draw;

import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Hides discs beside known obstacles, evenly along their outlines, as Kim and Panagou's experiments do. */
final class ScatterSampler implements Shape.Outline {
    private static final int ATTEMPTS = 1000;

    /** A disc's centre, given a place along a piece of outline from 0 to 1 and a distance from it. */
    private interface Offset {
        Circle at(double along, double distance, double radius);
    }

    private record Piece(double length, Offset offset) {}

    private final PlacementRules ground;
    private final RandomGenerator random;
    private final List<Piece> pieces = new ArrayList<>();

    ScatterSampler(PlacementRules ground, RandomGenerator random) {
        this.ground = ground;
        this.random = random;
    }

    void place(ObstacleDraw.NearKnown settings) {
        if (settings.count() == 0) {
            return;
        }
        ground.known().forEach(shape -> shape.trace(this));
        var byLength = new WeightedChoice(pieces.size(), i -> pieces.get(i).length());
        for (int i = 0; i < settings.count() && byLength.total() > 0; i++) {
            Stream.generate(() -> candidate(pieces.get(byLength.pick(random)), settings))
                    .limit(ATTEMPTS)
                    .filter(ground::admits)
                    .findFirst()
                    .ifPresent(ground::add);
        }
    }

    private Circle candidate(Piece piece, ObstacleDraw.NearKnown settings) {
        double gap = random.nextDouble() * settings.maxGap();
        return piece.offset().at(random.nextDouble(), gap + settings.radius(), settings.radius());
    }

    @Override
    public void disc(double x, double y, double size) {
        pieces.add(new Piece(2 * Math.PI * size, (along, distance, radius) -> {
            double angle = 2 * Math.PI * along;
            return PlacementRules.disc(
                    x + (size + distance) * Math.cos(angle), y + (size + distance) * Math.sin(angle), radius);
        }));
    }

    /** An outline does not say which side is open, so both are offered and the inner one is never admitted. */
    @Override
    public void segment(double x1, double y1, double x2, double y2) {
        leftOf(x1, y1, x2 - x1, y2 - y1);
        leftOf(x2, y2, x1 - x2, y1 - y2);
    }

    private void leftOf(double x, double y, double dx, double dy) {
        double length = Math.hypot(dx, dy);
        if (length > 0) {
            pieces.add(new Piece(
                    length,
                    (along, distance, radius) -> PlacementRules.disc(
                            x + along * dx - distance * dy / length, y + along * dy + distance * dx / length, radius)));
        }
    }
}
