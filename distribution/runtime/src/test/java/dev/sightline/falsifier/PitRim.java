package dev.sightline.falsifier;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.Audit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The parts of pits that the guarantee leaves out: those that some straight line crosses in less than a width. However
 * wide a pit is, its corners and the very edge of a round one are such slots, and so is
 * what lies between its edge and something that stands in it.
 *
 * @param width m
 */
record PitRim(double width) {
    private static final double STEP = 0.004;
    /** A corner that the body only just touches holds some of the lattice's points within this distance, m. */
    private static final double TOUCHING = 6 * STEP;

    private static final int DIRECTIONS = 36;

    /** Whether a body at a pose is over some pit, and only over its rim. */
    boolean isAllThatIsUnder(Footprint body, Pose pose, List<Audit.Sighting> hidden) {
        var distance = new BodyDistance(body).at(pose);
        double reach = body.radius() + TOUCHING;
        boolean isOverRim = false;
        for (double x = pose.x() - reach; x < pose.x() + reach; x += STEP) {
            for (double y = pose.y() - reach; y < pose.y() + reach; y += STEP) {
                double gap = distance.gap(x, y);
                for (Audit.Sighting thing : gap < TOUCHING ? hidden : List.<Audit.Sighting>of()) {
                    if (thing.kind() != Audit.Kind.PASSABLE && thing.shape().contains(x, y)) {
                        boolean isRim = thing.kind() == Audit.Kind.PIT && isNarrowAt(thing.shape(), hidden, x, y);
                        if (!isRim && gap <= 0) {
                            return false;
                        }
                        isOverRim |= isRim;
                    }
                }
            }
        }
        return isOverRim;
    }

    private boolean isNarrowAt(Shape pit, List<Audit.Sighting> hidden, double x, double y) {
        Predicate<Point> open = at -> pit.contains(at.x(), at.y())
                && hidden.stream()
                        .noneMatch(thing -> thing.kind() == Audit.Kind.SOLID
                                && thing.shape().contains(at.x(), at.y()));
        return IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> Math.PI * i / DIRECTIONS)
                .anyMatch(angle -> wayOut(open, x, y, angle) + wayOut(open, x, y, angle + Math.PI) < width);
    }

    private double wayOut(Predicate<Point> open, double x, double y, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double way = STEP / 2;
        while (way < width && open.test(new Point(x + way * cos, y + way * sin))) {
            way += STEP;
        }
        return way;
    }
}
