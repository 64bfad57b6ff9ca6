package dev.sightline.perception;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Tells a thin obstacle from a stray return: only the obstacle is hit in the same place again and again. */
final class LoneHits {
    /** A place is confirmed by so many earlier hits among so many scans. */
    private static final int EARLIER_HITS = 2;

    private static final int SCANS = 10;

    private final Deque<List<Point>> recent = new ArrayDeque<>();

    /** Begins the next scan. */
    void nextScan() {
        if (recent.size() == SCANS) {
            recent.removeFirst();
        }
        recent.addLast(new ArrayList<>());
    }

    /** Notes a hit, and returns whether enough earlier scans had one within a distance of it. */
    boolean confirms(Point hit, double distance) {
        long earlier = recent.stream()
                .limit(recent.size() - 1L)
                .filter(scan ->
                        scan.stream().anyMatch(old -> Detections.squaredDistance(old, hit) <= distance * distance))
                .count();
        recent.getLast().add(hit);
        return earlier >= EARLIER_HITS;
    }

    void shift(Pose jump) {
        recent.forEach(scan -> scan.replaceAll(hit -> Frames.shifted(hit, jump)));
    }
}
