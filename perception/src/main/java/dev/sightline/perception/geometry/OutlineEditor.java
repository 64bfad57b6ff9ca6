package dev.sightline.perception.geometry;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Cuts stretches out of the outlines in an index, and can put them all back. */
public final class OutlineEditor {
    /** Outlines are tested in stretches this long, m. */
    private static final double STRETCH = 0.025;

    private static final int FEWEST_CHORDS = 8;

    @SuppressWarnings("ArrayRecordComponent") // A cut is never compared.
    private record Cut(double[] whole, List<double[]> remains) {}

    private final ObstacleIndex index;
    private final Deque<Cut> cuts = new ArrayDeque<>();

    public OutlineEditor(ObstacleIndex index) {
        this.index = index;
    }

    /** Cuts out each stretch in an area whose middle passes a test. A disc that is cut becomes a polygon round it. */
    public void cut(Bounds area, Predicate<Point> isGone) {
        Predicate<Point> goes = point -> area.contains(point.x(), point.y()) && isGone.test(point);
        for (double[] piece : index.shapePiecesIn(area)) {
            List<double[]> remains = new ArrayList<>();
            boolean changed = false;
            for (double[] segment : piece[OutlinePieces.RADIUS] > 0 ? chords(piece) : List.of(piece)) {
                changed |= cut(segment, goes, remains);
            }
            if (changed) {
                index.remove(piece);
                remains.forEach(index::add);
                cuts.push(new Cut(piece, remains));
            }
        }
    }

    /** Adds what remains of a segment to a list, and returns whether any of it went. */
    private static boolean cut(double[] segment, Predicate<Point> goes, List<double[]> remains) {
        int stretches = (int)
                Math.ceil(Math.hypot(segment[OutlinePieces.RUN_X], segment[OutlinePieces.RUN_Y]) / STRETCH - 1e-6);
        int kept = 0;
        for (int i = 0; i < stretches; i++) {
            if (goes.test(along(segment, (i + 0.5) / stretches))) {
                keep(segment, (double) kept / stretches, (double) i / stretches, remains);
                kept = i + 1;
            }
        }
        keep(segment, kept == 0 ? 0 : (double) kept / stretches, 1, remains);
        return kept > 0;
    }

    private static void keep(double[] segment, double from, double to, List<double[]> remains) {
        if (to > from) {
            remains.add(between(along(segment, from), along(segment, to), segment));
        }
    }

    private static Point along(double[] segment, double share) {
        return new Point(
                segment[OutlinePieces.X] + share * segment[OutlinePieces.RUN_X],
                segment[OutlinePieces.Y] + share * segment[OutlinePieces.RUN_Y]);
    }

    private static double[] between(Point a, Point b, double[] source) {
        return OutlinePieces.of(a.x(), a.y(), b.x(), b.y(), 0, (int) source[OutlinePieces.OWNER]);
    }

    /** Chords about as long as a tenth of the radius, or a stretch. */
    private static List<double[]> chords(double[] disc) {
        double radius = disc[OutlinePieces.RADIUS];
        int count = Math.max(FEWEST_CHORDS, (int) (2 * Math.PI * radius / Math.max(STRETCH, radius / 10)));
        double outer = radius / Math.cos(Math.PI / count);
        List<Point> corners = IntStream.range(0, count)
                .mapToObj(i -> new Point(
                        disc[OutlinePieces.X] + outer * Math.cos(2 * Math.PI * i / count),
                        disc[OutlinePieces.Y] + outer * Math.sin(2 * Math.PI * i / count)))
                .toList();
        return IntStream.range(0, count)
                .mapToObj(i -> between(corners.get(i), corners.get((i + 1) % count), disc))
                .toList();
    }

    /** Undoes every cut, the last first. */
    public void restore() {
        while (!cuts.isEmpty()) {
            Cut cut = cuts.pop();
            cut.remains().forEach(index::remove);
            index.add(cut.whole());
        }
    }
}
