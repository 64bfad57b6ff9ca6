package dev.sightline.navigator;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The wait for a shut way to open. The robot plans again when something leaves the place that it watches, and now and
 * then in any case, until its patience runs out.
 */
final class Vigil {
    /** Seconds between two plans while nothing changes. */
    private static final double RETRY = 7;

    /** And at the least, when something does. */
    private static final double LEAST_PAUSE = 0.5;

    /** The wait is longer by this, s, since scans take a while to clear what left at the last moment. */
    private static final double CLEARING = 1;

    /** The place has changed when the room in it has grown by this much, m. */
    private static final double OPENED = 0.1;

    /** Room is measured on a square of so many points to each side of the place, this far apart, m. */
    private static final int PROBES = 4;

    private static final double PROBE_SPACING = 0.4;

    /** Shut places this near to each other are of one blockage, m. */
    private static final double SAME_BLOCKAGE = 2;

    /** A robot that stops this near to a blockage, m, is held up by it. */
    private static final double HELD_WITHIN = 3;

    /** Where and when the robot came to a stop, before it knew why. */
    private record HoldUp(Pose at, double time) {}

    private final double patience;

    private final List<HoldUp> holdUps = new ArrayList<>();
    private final List<Point> shutPlaces = new ArrayList<>();
    private double shutSince;
    private double lastTry;
    private double alarm = Double.POSITIVE_INFINITY;
    private Point place = new Point(0, 0);
    private double[] room = {};

    Vigil(double patience) {
        this.patience = patience;
    }

    /** The robot has had to stop. That may turn out to be for a blockage of which it has seen only a part. */
    void noticeHoldUp(Pose robot, double time) {
        holdUps.removeIf(old -> old.time() < time - patience);
        if (!isNear(robot, shutPlaces)) {
            holdUps.add(new HoldUp(robot, time));
        }
    }

    private static boolean isNear(Pose robot, List<Point> places) {
        return places.stream().anyMatch(at -> robot.distanceTo(at.x(), at.y()) < HELD_WITHIN);
    }

    /**
     * The patience counts from when the robot was first held up by the blockage, so that going round it and looking are
     * part of the wait. Returns whether this blockage is another than before, which starts the count afresh.
     */
    boolean noticeShut(List<Point> places, List<Point> extent, double time) {
        boolean isAnother = places.stream()
                .noneMatch(at -> shutPlaces.stream()
                        .anyMatch(old -> Math.hypot(at.x() - old.x(), at.y() - old.y()) < SAME_BLOCKAGE));
        if (isAnother) {
            shutSince = holdUps.stream()
                    .filter(holdUp -> holdUp.time() >= time - patience && isNear(holdUp.at(), extent))
                    .mapToDouble(HoldUp::time)
                    .min()
                    .orElse(time);
            holdUps.clear();
            shutPlaces.addAll(extent);
        }
        return isAnother;
    }

    /** When the patience runs out. */
    double end() {
        return shutSince + patience + CLEARING;
    }

    boolean hasPatience(double time) {
        return patience > 0 && time < end();
    }

    /** The robot plans again at {@code latest}, if not before. */
    void watch(Point shut, Obstacles obstacles, double time, double latest) {
        alarm = latest;
        place = shut;
        room = measure(obstacles);
        lastTry = time;
    }

    void shift(Pose jump) {
        place = Frames.shifted(place, jump);
        shutPlaces.replaceAll(at -> Frames.shifted(at, jump));
    }

    boolean isTimeToTry(Obstacles obstacles, double time) {
        if (time < lastTry + LEAST_PAUSE) {
            return false;
        }
        double[] now = measure(obstacles);
        return time >= Math.min(alarm, lastTry + RETRY)
                || !hasPatience(time)
                || IntStream.range(0, now.length).anyMatch(probe -> now[probe] > room[probe] + OPENED);
    }

    private double[] measure(Obstacles obstacles) {
        int side = 2 * PROBES + 1;
        return IntStream.range(0, side * side)
                .mapToDouble(probe -> {
                    int column = probe % side - PROBES;
                    int row = probe / side - PROBES;
                    return obstacles.distance(
                            place.x() + column * PROBE_SPACING, place.y() + row * PROBE_SPACING, PROBE_SPACING);
                })
                .toArray();
    }
}
