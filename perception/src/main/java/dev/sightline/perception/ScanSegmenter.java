package dev.sightline.perception;

import dev.sightline.api.model.Noise;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.ArrayList;
import java.util.List;

/** Cuts a scan's hits into clusters: at each gap, and at each notch, such as two people abreast leave between them. */
final class ScanSegmenter {
    /** Neighbouring hits of one object are this near, m, besides the range error and so many beam gaps. */
    private static final double JOIN = 0.08;

    private static final double JOIN_GAPS = 3;

    /** So many beams in a row may be missing within an object. */
    private static final int MOST_MISSING = 2;

    /** A notch this deep, m, besides the range error, parts two objects. */
    private static final double NOTCH = 0.05;

    /** Anything wider, m, is taken for part of the building. */
    private static final double WIDEST = 1.6;

    /** A beam's hit. */
    record Hit(int beam, Point point) {}

    private final Scan scan;
    private final double error;
    private final List<Cluster> clusters = new ArrayList<>();

    private ScanSegmenter(Scan scan, Noise noise) {
        this.scan = scan;
        error = noise.range();
    }

    /** The hits are in the order of their beams. */
    static List<Cluster> clusters(Scan scan, List<Hit> hits, Noise noise) {
        var segmenter = new ScanSegmenter(scan, noise);
        for (int from = 0, to = 1; to <= hits.size(); to++) {
            if (to == hits.size() || !segmenter.joins(hits.get(to - 1), hits.get(to))) {
                segmenter.split(hits.subList(from, to));
                from = to;
            }
        }
        return segmenter.clusters;
    }

    private boolean joins(Hit a, Hit b) {
        double most = JOIN + 2 * error + JOIN_GAPS * scan.range(a.beam()) * scan.bearingStep();
        return b.beam() - a.beam() <= MOST_MISSING + 1
                && Detections.squaredDistance(a.point(), b.point()) <= most * most;
    }

    private void split(List<Hit> run) {
        int notch = deepestNotch(run);
        if (notch > 0) {
            split(run.subList(0, notch));
            split(run.subList(notch, run.size()));
            return;
        }
        int first = run.get(0).beam();
        int last = run.get(run.size() - 1).beam();
        var cluster = new Cluster(
                scan, first, last, run.stream().map(Hit::point).toList(), isEdge(first, -1), isEdge(last, 1));
        if (cluster.width() <= WIDEST) {
            clusters.add(cluster);
        }
    }

    /** The hit that lies farthest behind the run's convex hull, as the sensor sees it; zero if none lies far. */
    private int deepestNotch(List<Hit> run) {
        int[] hull = new int[run.size()];
        int size = 0;
        for (int i = 0; i < run.size(); i++) {
            while (size >= 2 && depth(run.get(hull[size - 2]), run.get(i), run.get(hull[size - 1])) >= 0) {
                size--;
            }
            hull[size++] = i;
        }
        int notch = 0;
        double deepest = NOTCH + 1.5 * error;
        for (int side = 1; side < size; side++) {
            for (int i = hull[side - 1] + 1; i < hull[side]; i++) {
                double depth = depth(run.get(hull[side - 1]), run.get(hull[side]), run.get(i));
                notch = depth > deepest ? i : notch;
                deepest = Math.max(deepest, depth);
            }
        }
        return notch;
    }

    /** How far a hit lies behind the line through two others, m. */
    private static double depth(Hit from, Hit to, Hit hit) {
        Point a = from.point();
        Point b = to.point();
        return ((hit.point().x() - a.x()) * (b.y() - a.y()) - (hit.point().y() - a.y()) * (b.x() - a.x()))
                / (Math.sqrt(Detections.squaredDistance(a, b)) + 1e-9);
    }

    /** Whether the next valid beam to one side passes well behind a hit. */
    private boolean isEdge(int beam, int side) {
        for (int next = beam + side;
                Math.abs(next - beam) <= MOST_MISSING && next >= 0 && next < scan.size();
                next += side) {
            if (!Double.isNaN(scan.range(next))) {
                return Math.min(scan.range(next), scan.maxRange()) > scan.range(beam) + JOIN + 2 * error;
            }
        }
        return false;
    }
}
