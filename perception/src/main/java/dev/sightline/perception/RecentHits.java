package dev.sightline.perception;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells a thin obstacle from a stray return: only the obstacle is hit in the same place again and again. Its hits may
 * float behind it, so hits on one ray count too, though more are needed.
 */
final class RecentHits {
    /** A place is confirmed by so many earlier hits among so many scans of each sensor. */
    private static final int EARLIER_HITS = 2;

    private static final int EARLIER_HITS_ON_RAY = 3;
    private static final int SCANS = 10;

    /** A ray is so many beam gaps wide to each side. */
    private static final double RAY_GAPS = 2;

    private final Deque<List<Point>> recent = new ArrayDeque<>();

    private final int kept;

    RecentHits(int sensors) {
        kept = SCANS * sensors;
    }

    /** Begins the next scan. */
    void nextScan() {
        if (recent.size() == kept) {
            recent.removeFirst();
        }
        recent.addLast(new ArrayList<>());
    }

    /**
     * Notes a hit of a scan, and returns whether enough earlier scans had one within a distance of it, or on its ray.
     */
    boolean confirms(Point hit, double distance, Scan scan) {
        Pose sensor = scan.origin();
        double dx = hit.x() - sensor.x();
        double dy = hit.y() - sensor.y();
        boolean confirmed =
                earlierScansWith(old -> Detections.squaredDistance(old, hit) <= distance * distance) >= EARLIER_HITS
                        || earlierScansWith(old -> Math.abs(dx * (old.y() - sensor.y()) - dy * (old.x() - sensor.x()))
                                        <= RAY_GAPS
                                                * scan.bearingStep()
                                                * (dx * (old.x() - sensor.x()) + dy * (old.y() - sensor.y())))
                                >= EARLIER_HITS_ON_RAY;
        recent.getLast().add(hit);
        return confirmed;
    }

    private long earlierScansWith(Predicate<Point> test) {
        return recent.stream()
                .limit(recent.size() - 1L)
                .filter(hits -> hits.stream().anyMatch(test))
                .count();
    }

    void shift(Pose jump) {
        recent.forEach(scan -> scan.replaceAll(hit -> Frames.shifted(hit, jump)));
    }
}
