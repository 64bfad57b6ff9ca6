package dev.sightline.perception;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Track;
import dev.sightline.perception.geometry.Circle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells what moves from what stands. Each cluster of hits is followed from scan to scan, and is mapped like any obstacle
 * until a {@link ScanWitness} shows that it moves. Then its points are taken off the map again, and it becomes a track.
 */
final class MoverTracker {
    /** A mover is kept this long out of view, s, and anything else this long. */
    private static final double MOVER_KEPT = 2;

    private static final double OTHER_KEPT = 0.45;

    /** A mover is dropped when so many scans see through the place where it should be. */
    private static final int MISSES = 4;

    /** Something that was in view for less than this, s, had no time to show that it moves. */
    private static final double GLIMPSE = 0.5;

    /** A mover's points are taken off the map this far round its disc, m, besides the range error. */
    private static final double ERASED_BEYOND = 0.06;

    /** A mover gets a cluster even if another object is this much nearer to it, m. */
    private static final double MOVER_PREFERENCE = 0.1;

    private record Pairing(TrackedObject object, int cluster, double mismatch) {}

    private final Noise noise;
    private final List<FieldOfView> views;
    private final SeenSpace seen;
    private final Detections detections;
    private final Predicate<Point> isInBody;
    private final List<ScanWitness> witnesses = new ArrayList<>();
    private final List<TrackedObject> objects = new ArrayList<>();
    private long count;

    MoverTracker(Context context, SeenSpace seen, Detections detections, Predicate<Point> isInBody) {
        noise = context.noise();
        views = context.views();
        this.seen = seen;
        this.detections = detections;
        this.isInBody = isInBody;
    }

    List<Track> tracks() {
        return objects.stream()
                .filter(TrackedObject::isMover)
                .map(TrackedObject::toTrack)
                .toList();
    }

    void shift(Pose jump) {
        witnesses.replaceAll(witness -> witness.shifted(jump));
        objects.forEach(object -> object.shift(jump));
    }

    /** Drops what has been out of view for too long. A glimpse in seen space was of something that came, so it leaves no trace. */
    void advance(double time) {
        objects.removeIf(object -> {
            boolean lost = time - object.lastSeen() > (object.isMover() ? MOVER_KEPT : OTHER_KEPT);
            if (lost
                    && object.age() < GLIMPSE
                    && object.sightings().stream()
                            .anyMatch(sighting -> !sighting.points().isEmpty())) {
                // Older points are not its trace. It may be a last sliver of them, at the edge of the view.
                erase(object, object.born(), point -> seen.contains(point.x(), point.y()));
            }
            return lost;
        });
    }

    /** Takes in the hits that the known map does not explain, and returns the beams that hit movers. */
    BitSet update(Scan scan, ScanReturns returns, List<ScanSegmenter.Hit> hits) {
        var now = new ScanWitness(scan, returns, scan.origin(), noise);
        witnesses.removeIf(old -> old.scan().time() < scan.time() - TrackedObject.MEMORY);
        List<Cluster> clusters = ScanSegmenter.clusters(scan, hits, noise);
        @Nullable TrackedObject[] owners = associate(clusters, intervalBefore(scan));
        objects.removeIf(object -> object.isMover() && object.lastSeen() < scan.time() && isGone(object, now));
        BitSet moving = new BitSet();
        for (int i = 0; i < clusters.size(); i++) {
            Cluster cluster = clusters.get(i);
            TrackedObject owner = owners[i] != null ? owners[i] : adopt(cluster);
            judge(owner, cluster, now);
            moving.set(cluster.firstBeam(), cluster.lastBeam() + 1, owner.isMoving());
        }
        witnesses.add(now);
        return moving;
    }

    /** Seconds since the same sensor's last scan; zero if there was none lately. */
    private double intervalBefore(Scan scan) {
        return witnesses.stream()
                .filter(old -> old.scan().sensor() == scan.sensor())
                .mapToDouble(old -> scan.time() - old.scan().time())
                .filter(interval -> interval <= OTHER_KEPT)
                .min()
                .orElse(0);
    }

    /** Pairs objects with clusters, the nearest first. */
    private @Nullable TrackedObject[] associate(List<Cluster> clusters, double interval) {
        List<Pairing> pairings = new ArrayList<>();
        for (TrackedObject object : objects) {
            for (int i = 0; i < clusters.size(); i++) {
                double mismatch = object.mismatch(clusters.get(i), interval);
                if (Double.isFinite(mismatch)) {
                    pairings.add(new Pairing(object, i, mismatch));
                }
            }
        }
        pairings.sort(Comparator.comparingDouble(
                pairing -> pairing.mismatch() - (pairing.object().isMover() ? MOVER_PREFERENCE : 0)));
        @Nullable TrackedObject[] owners = new TrackedObject[clusters.size()];
        Set<TrackedObject> paired = new HashSet<>();
        for (Pairing pairing : pairings) {
            if (owners[pairing.cluster()] == null && paired.add(pairing.object())) {
                owners[pairing.cluster()] = pairing.object();
                pairing.object().observe(clusters.get(pairing.cluster()));
            }
        }
        return owners;
    }

    private TrackedObject adopt(Cluster cluster) {
        return objects.stream()
                .filter(object -> object.isMover() && object.covers(cluster))
                .findFirst()
                .orElseGet(() -> {
                    var object = new TrackedObject(++count, cluster, noise);
                    objects.add(object);
                    return object;
                });
    }

    private boolean isGone(TrackedObject object, ScanWitness now) {
        return now.seesThrough(object.predictedAt(now.scan().time()), now.origin()) && object.noteMiss() >= MISSES;
    }

    private void judge(TrackedObject object, Cluster cluster, ScanWitness now) {
        boolean wasMoving = object.isMoving();
        // What the robot runs into was in view before. What turns up inside the body has walked there.
        if ((object.hasMoved() || object.age() < GLIMPSE)
                && cluster.isSubstantial()
                && isInBody.test(cluster.middle())) {
            object.keepMoving();
        } else if (cluster.isSubstantial() && (hasCome(cluster) || hasLeft(object, now))) {
            object.noteEvidence();
        }
        if (object.isMoving() && !wasMoving) {
            erase(object, Double.NEGATIVE_INFINITY, point -> true);
        }
    }

    private boolean hasCome(Cluster cluster) {
        var patch = ScanWitness.Patch.of(cluster.points(), seen);
        return !patch.points().isEmpty()
                && witnesses.stream()
                        .anyMatch(old -> isLevelWith(old.scan().sensor(), cluster.scan())
                                && old.contradicts(patch, cluster.scan().origin()));
    }

    /** The sightings of 1, 2, 4... scans ago stand for all. */
    private boolean hasLeft(TrackedObject object, ScanWitness now) {
        List<TrackedObject.Sighting> past = object.sightings().stream()
                .filter(sighting -> isLevelWith(sighting.source(), now.scan()))
                .toList();
        for (int ago = 1; ago < past.size(); ago *= 2) {
            TrackedObject.Sighting old = past.get(past.size() - 1 - ago);
            if (now.contradicts(ScanWitness.Patch.of(old.points(), seen), old.sensor())) {
                return true;
            }
        }
        return false;
    }

    /** A sensor that looks over a thing, or under it, is no witness that it has moved. */
    private boolean isLevelWith(int sensor, Scan scan) {
        return views.get(sensor).heights().equals(views.get(scan.sensor()).heights());
    }

    private void erase(TrackedObject object, double since, Predicate<Point> test) {
        for (TrackedObject.Sighting sighting : object.sightings()) {
            Circle disc = sighting.disc();
            detections.forgetWithin(
                    new Point(disc.x(), disc.y()),
                    disc.radius() + ERASED_BEYOND + noise.range(),
                    views.get(sighting.source()).heights(),
                    since,
                    test);
        }
    }
}
