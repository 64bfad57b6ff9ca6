package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a robot does about detections that shut its way: it goes to each place that it has not seen lately on this leg, since
 * the way may have opened, and ends near one of them with one look round.
 */
final class SecondLook {
    /** The robot is near a place within this distance of its clearance, m. It aims for half of that. */
    private static final double NEAR = 1;

    /** Detections are remembered by squares of this side, m. */
    private static final double SQUARE = 0.5;

    /** However the map changes, no blockage gets more visits than this. */
    private static final int MOST_VISITS = 4;

    /** What was detected this long before the way was found shut, s, may have gone. */
    private static final double STALE = 20;

    /** A place has opened when it has this much room to spare, m. */
    private static final double OPENED = 0.1;

    private record Square(long column, long row) {
        static Square of(Point point) {
            return new Square((long) Math.floor(point.x() / SQUARE), (long) Math.floor(point.y() / SQUARE));
        }
    }

    private final double keep;
    private final Map<Square, Double> detectedAt = new HashMap<>();
    private double shutSince;
    private final List<Point> lookedAt = new ArrayList<>();

    SecondLook(double keep) {
        this.keep = keep;
    }

    void notice(List<Point> points, double time) {
        points.forEach(point -> detectedAt.put(Square.of(point), time));
    }

    /** The way has been found shut in a new place. */
    void begin(double time) {
        shutSince = time;
        lookedAt.clear();
    }

    /** Whether all that shuts the way was detected lately on this leg. */
    boolean isFresh(Blockage blockage) {
        return blockage.places().stream().allMatch(this::isFresh);
    }

    private boolean isFresh(Point place) {
        // A localiser's jumps move a detection, so the squares round it count too.
        Square own = Square.of(place);
        return wasLookedAt(place)
                || IntStream.range(0, 9)
                        .anyMatch(near -> detectedAt.getOrDefault(
                                        new Square(own.column() + near % 3 - 1, own.row() + near / 3 - 1),
                                        Double.NEGATIVE_INFINITY)
                                > shutSince - STALE);
    }

    boolean wasLookedAt(Point place) {
        return lookedAt.stream().anyMatch(at -> Math.hypot(at.x() - place.x(), at.y() - place.y()) < keep + NEAR);
    }

    /** The place to look at next; empty if the robot should give up. */
    Optional<Point> next(Blockage blockage) {
        Optional<Point> place = blockage.places().stream()
                .filter(at -> lookedAt.isEmpty() || !isFresh(at))
                .filter(at -> lookedAt.size() < MOST_VISITS)
                .findFirst();
        place.ifPresent(lookedAt::add);
        return place;
    }

    boolean hasOpened(Point place, Surroundings world) {
        return world.obstacles().distance(place.x(), place.y(), 2 * keep) > keep + OPENED
                || world.tracks().stream()
                        .anyMatch(track ->
                                Math.hypot(track.x() - place.x(), track.y() - place.y()) < track.radius() + 2 * keep
                                        && world.obstacles().distance(track.x(), track.y(), 2 * track.radius())
                                                > track.radius() + OPENED);
    }

    /** The robot has not looked at a place after all. */
    void forget(Point place) {
        lookedAt.removeIf(at -> Math.hypot(at.x() - place.x(), at.y() - place.y()) < keep + NEAR);
    }

    boolean isNear(Point place, RobotState robot) {
        return robot.pose().distanceTo(place.x(), place.y()) <= keep + NEAR;
    }

    /** Where to stand to look at a place. */
    Goal viewpoint(Point place) {
        return new Goal(place.x(), place.y(), keep + NEAR / 2);
    }
}
