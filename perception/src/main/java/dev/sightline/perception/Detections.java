package dev.sightline.perception;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Hazard;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.SparseGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The obstacle points that scans have hit. A point stays while it is out of view. In view it is drawn towards the
 * surface that its beams now meet, which averages the noise away, and it goes once they keep passing through it.
 * Each point belongs to the heights of the sensor that found it. A sensor at other heights leaves it alone.
 */
final class Detections {
    /** The side of a square of the lookup table, m. */
    private static final double SQUARE = 0.5;

    /** The share of its distance from the surface by which each scan moves a point. */
    private static final double SMOOTHING = 0.25;

    /** A point is filed anew once it has moved this far, m, since that drops the distance field around it. */
    private static final double REFILE = 0.004;

    /** A point goes when so many scans in a row see through it. */
    private static final int MISSES = 4;

    /** A point that fewer later hits have fallen on may be strays that happened to agree. */
    private static final int ESTABLISHED = 3;

    /** Beams more than a point's width apart may straddle it, so then all this near it must be seen through, m. */
    private static final double GONE_RADIUS = 0.03;

    /** What came into seen space, and was hit for less than this, s, was passing through. */
    private static final double PASSING = 1;

    /** A point is in doubt once so many others have gone since its last hit, within a door's width of it, m. */
    private static final int GONE_NEARBY = 5;

    private static final double DOOR_WIDTH = 1;

    /** A point in doubt is given this long to be hit again, s. */
    private static final double DOUBTED_FOR = 1;

    private static final class Detection {
        Point filed;
        Point estimate;
        final HeightBand heights;
        Hazard hazard = Hazard.OBSTACLE;
        /** The longest range from which it has been hit, m. */
        double hitFrom;

        /** The odometer's reading when it was last seen. */
        double seenAt;

        int misses;

        /** How many later hits fell on it, up to {@link #ESTABLISHED}. */
        int hits;

        /** When it was first and last hit, s. */
        final double firstHit;

        double lastHit;

        /** Whether its place had been seen free. */
        boolean hasCome;

        /** Whether it was first hit inside the body. */
        boolean isIntruder;
        /** How many points near it have gone since it was last hit. */
        int goneNearby;

        Detection(Point point, HeightBand heights, double odometer, double time) {
            this.heights = heights;
            firstHit = time;
            lastHit = time;
            filed = point;
            estimate = point;
            seenAt = odometer;
        }

        void noteHit(double time) {
            lastHit = Math.max(lastHit, time);
            goneNearby = 0;
        }

        /** Whether it may be strays, or the trace of something that passed. */
        boolean isFleeting() {
            return hits < ESTABLISHED || (hasCome && lastHit - firstHit < PASSING);
        }
    }

    private final Noise noise;
    private final SafetyMargins margins;
    private final Odometer odometer;
    private final ObstacleIndex index;
    /** The squares of the world's bounds. Those on the rim also hold what a jump has carried beyond them. */
    private final SparseGrid<List<Detection>> squares;

    private final int firstColumn;
    private final int firstRow;
    private final int columns;
    private final int rows;
    private final Set<Detection> doubted = new LinkedHashSet<>();

    /** The time of the scan in hand, and the pose and the heights of its sensor. */
    private double now;

    private Pose sensor = Pose.ORIGIN;
    private HeightBand heights = HeightBand.UNSTATED;

    Detections(Context context, Odometer odometer, ObstacleIndex index) {
        this.noise = context.noise();
        this.margins = new SafetyMargins(context);
        this.odometer = odometer;
        this.index = index;
        Bounds bounds = index.bounds();
        firstColumn = square(bounds.minX());
        firstRow = square(bounds.minY());
        columns = square(bounds.maxX()) - firstColumn + 1;
        rows = square(bounds.maxY()) - firstRow + 1;
        squares = new SparseGrid<>(columns, rows, List.of());
    }

    private int column(double x) {
        return Math.max(0, Math.min(columns - 1, square(x) - firstColumn));
    }

    private int row(double y) {
        return Math.max(0, Math.min(rows - 1, square(y) - firstRow));
    }

    private static int square(double coordinate) {
        return (int) Math.floor(coordinate / SQUARE);
    }

    private List<Detection> listOf(Point point) {
        return squares.get(column(point.x()), row(point.y()));
    }

    /** {@code hasCome} is whether the place has been seen free. */
    void add(Point point, Hazard hazard, boolean isInBody, boolean hasCome) {
        var detection = new Detection(point, heights, odometer.metres(), now);
        detection.hazard = hazard;
        detection.hitFrom = sensor.distanceTo(point.x(), point.y());
        detection.hasCome = hasCome && !isInBody;
        detection.isIntruder = isInBody;
        detection.hits = isInBody ? ESTABLISHED : 0;
        file(detection);
    }

    /** Credits a hit to a point within a distance of it, if there is one. */
    boolean absorbs(Point hit, double distance) {
        return any(hit.x(), hit.y(), distance, near -> {
            boolean same = squaredDistance(near.estimate, hit) < distance * distance && near.heights.equals(heights);
            near.hits = Math.min(ESTABLISHED, near.hits + (same ? 1 : 0));
            if (same) {
                near.noteHit(now);
            }
            return same;
        });
    }

    /**
     * No beam may be able to clear a point under the body. So a fleeting one goes once the robot stands on it, and that of
     * something that reached in goes once it is no longer hit.
     */
    void dropDoubtfulWithin(Pose robot, double radius, Predicate<Point> isInBody) {
        List<Detection> gone = new ArrayList<>();
        any(robot.x(), robot.y(), radius, near -> {
            boolean hasLeft = near.isIntruder && now - near.lastHit > DOUBTED_FOR;
            if ((hasLeft || near.isFleeting()) && isInBody.test(near.filed)) {
                gone.add(near);
            }
            return false;
        });
        gone.forEach(this::remove);
    }

    /**
     * Forgets the points of something that has moved: those at some heights, within a distance of a place, that were first
     * hit since a time and pass a test.
     */
    void forgetWithin(Point place, double distance, HeightBand at, double since, Predicate<Point> test) {
        List<Detection> gone = new ArrayList<>();
        any(place.x(), place.y(), distance, near -> {
            if (squaredDistance(near.estimate, place) < distance * distance
                    && near.heights.equals(at)
                    && near.firstHit >= since
                    && test.test(near.filed)) {
                gone.add(near);
            }
            return false;
        });
        gone.forEach(this::remove);
        gone.forEach(this::doubtAround);
    }

    private void file(Detection detection) {
        detection.filed = detection.estimate;
        List<Detection> list = listOf(detection.filed);
        if (list.isEmpty()) {
            squares.set(column(detection.filed.x()), row(detection.filed.y()), new ArrayList<>(List.of(detection)));
        } else {
            list.add(detection);
        }
        index.add(detection.filed);
        if (detection.goneNearby >= GONE_NEARBY) {
            doubted.add(detection);
        }
    }

    private void remove(Detection detection) {
        listOf(detection.filed).remove(detection);
        index.remove(detection.filed);
        doubted.remove(detection);
    }

    /** Whether any point in the squares that lie within reach of a place passes a test. */
    private boolean any(double x, double y, double reach, Predicate<Detection> test) {
        int first = column(x - reach);
        int last = column(x + reach);
        for (int row = row(y - reach), top = row(y + reach); row <= top; row++) {
            for (int column = first; column <= last; column++) {
                List<Detection> list = squares.get(column, row);
                for (int i = 0; i < list.size(); i++) {
                    if (test.test(list.get(i))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    boolean anyWithin(Point place, double distance) {
        return any(place.x(), place.y(), distance, near -> squaredDistance(near.estimate, place) < distance * distance);
    }

    /** The commonest kind among the points within a distance of a place. */
    Hazard hazardNear(Point place, double distance) {
        Map<Hazard, Integer> counts = new EnumMap<>(Map.of(Hazard.OBSTACLE, 0));
        any(place.x(), place.y(), distance, near -> {
            if (squaredDistance(near.estimate, place) < distance * distance) {
                counts.merge(near.hazard, 1, Integer::sum);
            }
            return false;
        });
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    static double squaredDistance(Point a, Point b) {
        return (a.x() - b.x()) * (a.x() - b.x()) + (a.y() - b.y()) * (a.y() - b.y());
    }

    /** Holds each point in view against a scan. */
    void revise(Scan scan, ScanReturns returns, HeightBand sensorHeights) {
        now = scan.time();
        sensor = scan.origin();
        heights = sensorHeights;
        Pose origin = scan.origin();
        double middle = origin.heading() + scan.bearing(0) + scan.bearingStep() * (scan.size() - 1) / 2;
        double cos = Math.cos(middle);
        double sin = Math.sin(middle);
        double cosHalf = Math.cos(Math.min(Math.PI, scan.bearingStep() * (scan.size() - 1) / 2));
        double reach = Math.min(scan.maxRange(), ScanFreeSpace.MAX_REACH);
        List<Detection> changed = new ArrayList<>();
        any(origin.x(), origin.y(), reach, detection -> {
            double dx = detection.estimate.x() - origin.x();
            double dy = detection.estimate.y() - origin.y();
            double range = Math.sqrt(dx * dx + dy * dy);
            double ahead = dx * cos + dy * sin;
            if (range > scan.minRange()
                    && range < reach
                    && ahead > range * cosHalf
                    && detection.heights.equals(heights)) {
                double beam = Math.atan2(dy * cos - dx * sin, ahead) / scan.bearingStep() + (scan.size() - 1) / 2.0;
                revise(detection, scan, returns, beam, range);
                if (detection.misses >= MISSES
                        || squaredDistance(detection.filed, detection.estimate) > REFILE * REFILE) {
                    changed.add(detection);
                }
            }
            return false;
        });
        changed.forEach(this::remove);
        changed.stream().filter(detection -> detection.misses < MISSES).forEach(this::file);
        var witness = new ScanWitness(scan, returns, origin, noise);
        // Strays, noise and drift also make points go, and show no motion.
        changed.stream()
                .filter(gone -> gone.misses >= MISSES
                        && gone.hits >= ESTABLISHED
                        && lapse(gone) <= GONE_RADIUS
                        && witness.seesThrough(gone.estimate, origin))
                .forEach(this::doubtAround);
    }

    /** What has moved may have had more points, which are hidden now. */
    private void doubtAround(Detection gone) {

        any(gone.filed.x(), gone.filed.y(), DOOR_WIDTH, near -> {
            if (near.lastHit < now
                    && near.heights.equals(gone.heights)
                    && squaredDistance(near.filed, gone.filed) < DOOR_WIDTH * DOOR_WIDTH
                    && ++near.goneNearby >= GONE_NEARBY) {
                doubted.add(near);
            }
            return false;
        });
    }

    /** Forgets the points in doubt that pass a test, and returns whether there were any. */
    boolean forgetDoubted(Predicate<Point> test) {
        doubted.removeIf(detection -> detection.goneNearby < GONE_NEARBY);
        List<Detection> gone = doubted.stream()
                .filter(detection -> now - detection.lastHit > DOUBTED_FOR && test.test(detection.filed))
                .toList();
        gone.forEach(this::remove);
        return !gone.isEmpty();
    }

    private void revise(Detection detection, Scan scan, ScanReturns returns, double beam, double range) {
        int first = (int) beam;
        if (first + 1 >= scan.size()) {
            return;
        }
        double error = noise.range() + 2 * (noise.position() + noise.heading() * range) + lapse(detection);
        double a = returns.surface(first);
        double b = returns.surface(first + 1);
        double offset = a + (beam - first) * (b - a) - range;
        if (returns.areOneSurface(a, b) && Math.abs(offset) <= error + ObstacleIndex.POINT_RADIUS) {
            double share = error > 0 ? SMOOTHING * offset / range : 0;
            Point at = detection.estimate;
            detection.estimate = new Point(
                    at.x() + share * (at.x() - scan.origin().x()),
                    at.y() + share * (at.y() - scan.origin().y()));
            detection.seenAt = odometer.metres();
            detection.hazard = scan.hazard(first);
            detection.hitFrom = Math.max(detection.hitFrom, range);
            detection.noteHit(now);
            detection.misses = 0;
            return;
        }
        // From farther off, a narrow hole or a gentle slope passes for floor.
        if ((detection.hazard == Hazard.DROP || detection.hazard == Hazard.SLOPE) && range > detection.hitFrom) {
            return;
        }
        double gap = range * scan.bearingStep();
        int spread = gap > 2 * ObstacleIndex.POINT_RADIUS ? (int) (GONE_RADIUS / gap + 0.5) : 0;
        double clear = first - spread < 0 || first + 1 + spread >= scan.size() ? Double.NaN : scan.maxRange();
        for (int i = first - spread; i <= first + 1 + spread && !Double.isNaN(clear); i++) {
            // A lone hit behind it may be its own, floating.
            clear = returns.isLone(i) ? Double.NaN : Math.min(clear, scan.clearRange(i));
        }
        if (!Double.isNaN(clear)) {
            detection.misses = clear > range + noise.range() + GONE_RADIUS ? detection.misses + 1 : 0;
        }
    }

    private double lapse(Detection detection) {
        return margins.lapse(odometer.metres() - detection.seenAt);
    }

    private List<Detection> all() {
        List<Detection> all = new ArrayList<>();
        squares.forEach((column, row, list) -> all.addAll(list));
        return all;
    }

    /** Forgets the points that drift may have misplaced by more than some metres, if they pass a test too. */
    boolean forget(double drifted, Predicate<Point> test) {
        List<Detection> gone = all().stream()
                .filter(detection -> lapse(detection) > drifted && test.test(detection.filed))
                .toList();
        gone.forEach(this::remove);
        return !gone.isEmpty();
    }

    /** Carries the points along with a localiser's jump; but not those that the map's frame by now holds better. */
    void shift(Pose jump, double mapError) {
        List<Detection> carried =
                all().stream().filter(detection -> lapse(detection) <= mapError).toList();
        carried.forEach(this::remove);
        for (Detection detection : carried) {
            detection.estimate = Frames.shifted(detection.estimate, jump);
            file(detection);
        }
    }
}
