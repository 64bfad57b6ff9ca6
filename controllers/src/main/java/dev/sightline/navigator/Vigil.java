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

    private final double patience;
    private final List<Point> shutPlaces = new ArrayList<>();
    private double shutSince;
    private double lastTry;
    private Point place = new Point(0, 0);
    private double[] room = {};

    Vigil(double patience) {
        this.patience = patience;
    }

    /**
     * The patience counts from when the way was first found shut, so that looking round is part of the wait. Returns whether
     * this blockage is another than before, which starts the count afresh.
     */
    boolean noticeShut(List<Point> places, double time) {
        boolean isAnother = places.stream()
                .noneMatch(at -> shutPlaces.stream()
                        .anyMatch(old -> Math.hypot(at.x() - old.x(), at.y() - old.y()) < SAME_BLOCKAGE));
        if (isAnother) {
            shutSince = time;
            shutPlaces.addAll(places);
        }
        return isAnother;
    }

    double shutSince() {
        return shutSince;
    }

    boolean hasPatience(double time) {
        return patience > 0 && time < shutSince + patience + CLEARING;
    }

    void watch(Point shut, Obstacles obstacles, double time) {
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
        return time >= lastTry + RETRY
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
