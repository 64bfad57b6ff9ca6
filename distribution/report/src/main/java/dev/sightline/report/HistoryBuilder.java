package dev.sightline.report;

import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Track;
import dev.sightline.report.Recorder.Frame;
import dev.sightline.report.Recorder.Stretch;
import dev.sightline.report.Recorder.Timed;
import dev.sightline.report.ReplayData.History;
import dev.sightline.report.ReplayData.Motion;
import dev.sightline.report.ReplayData.Note;
import dev.sightline.report.ReplayData.Points;
import dev.sightline.report.ReplayData.Series;
import dev.sightline.report.ReplayData.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Shapes what was recorded into a replay's history, thinning each layer evenly to its share of the page's size. */
final class HistoryBuilder {
    private static final int MAX_CONE_POINTS = 50_000;
    private static final int MAX_PLAN_POINTS = 12_000;
    private static final int MAX_DETECTIONS = 10_000;
    private static final int MAX_EDGES = 25_000;
    private static final int MAX_TRACKS = 8_000;

    private HistoryBuilder() {}

    /** The series are those given, then one for each gauge. */
    static History of(Stretch stretch, List<Series> given, List<PlotSignal> signals) {
        List<Series> series = new ArrayList<>(given);
        for (int i = 0; i < signals.size(); i++) {
            int index = i;
            double[] values = column(stretch.frames(), frame -> frame.readings()[index]);
            series.add(new Series(signals.get(i).plot(), signals.get(i).name(), values));
        }
        return new History(
                stretch.cursor(),
                motion(stretch.frames()),
                series,
                statuses(stretch.frames()),
                thinned(stretch.scans().stream().map(HistoryBuilder::cone).toList(), MAX_CONE_POINTS),
                detections(stretch.detections()),
                thinned(
                        stretch.plans().stream()
                                .map(plan -> new Points(
                                        plan.time(),
                                        plan.item().map(Polyline::along).orElse(new double[0])))
                                .toList(),
                        MAX_PLAN_POINTS),
                trees(stretch.trees()),
                stretch.events().stream()
                        .map(event -> new Note(event.time(), PageText.lowerCase(event.kind()), event.message()))
                        .toList(),
                tracks(stretch.tracks()));
    }

    /** Each where it is predicted to be at that time. */
    private static List<ReplayData.Tracks> tracks(List<Timed<List<Track>>> all) {
        return every(stride(all.stream().mapToLong(at -> at.item().size()).sum(), MAX_TRACKS), all).stream()
                .map(at -> new ReplayData.Tracks(
                        at.time(),
                        at.item().stream()
                                .flatMapToDouble(track -> DoubleStream.of(
                                        track.xAt(at.time()),
                                        track.yAt(at.time()),
                                        track.radius(),
                                        track.velocityX(),
                                        track.velocityY()))
                                .toArray()))
                .toList();
    }

    /** From the frames, since a list of changes that was thinned by itself would lose the ends of episodes. */
    private static List<Status> statuses(List<Frame> frames) {
        List<Status> changes = new ArrayList<>();
        String last = "";
        for (Frame frame : frames) {
            String mode = frame.hold().isPresent()
                    ? "hold"
                    : PageText.lowerCase(frame.decision().mode());
            if (!mode.equals(last)) {
                changes.add(new Status(
                        frame.time(), mode, frame.hold().orElse(frame.decision().reason())));
            }
            last = mode;
        }
        return changes;
    }

    private static Motion motion(List<Frame> frames) {
        return new Motion(
                column(frames, Frame::time),
                column(frames, frame -> frame.state().x()),
                column(frames, frame -> frame.state().y()),
                column(frames, frame -> frame.state().heading()),
                column(frames, frame -> frame.state().speed()),
                column(
                        frames,
                        frame -> frame.decision().committedStop().map(Pose::x).orElse(Double.NaN)),
                column(
                        frames,
                        frame -> frame.decision().committedStop().map(Pose::y).orElse(Double.NaN)));
    }

    private static double[] column(List<Frame> frames, ToDoubleFunction<Frame> value) {
        double[] column = new double[frames.size()];
        for (int i = 0; i < column.length; i++) {
            column[i] = value.applyAsDouble(frames.get(i));
        }
        return column;
    }

    /** The views of several sensors make one outline: each is closed, and joined to the first by a seam of no area. */
    private static Points cone(List<Scan> scans) {
        double[] first = Polyline.around(scans.get(0));
        DoubleStream outline = Arrays.stream(first);
        for (Scan scan : scans.subList(1, scans.size())) {
            double[] own = Polyline.around(scan);
            outline = Stream.of(
                            outline,
                            Arrays.stream(own, own.length - 2, own.length),
                            Arrays.stream(own),
                            Arrays.stream(first, first.length - 2, first.length))
                    .flatMapToDouble(part -> part);
        }
        return new Points(scans.stream().mapToDouble(Scan::time).max().orElseThrow(), outline.toArray());
    }

    private static List<Points> thinned(List<Points> items, int maxPoints) {
        return every(
                stride(items.stream().mapToLong(item -> item.xy().length / 2).sum(), maxPoints), items);
    }

    /** Every so many of the items, with the first and the last. */
    private static <T> List<T> every(int stride, List<T> items) {
        List<T> kept = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            if (i % stride == 0 || i == items.size() - 1) {
                kept.add(items.get(i));
            }
        }
        return kept;
    }

    private static List<Points> detections(List<Timed<List<Point>>> batches) {
        int stride =
                stride(batches.stream().mapToLong(batch -> batch.item().size()).sum(), MAX_DETECTIONS);
        List<Points> kept = new ArrayList<>();
        long count = 0;
        for (Timed<List<Point>> batch : batches) {
            Polyline points = new Polyline();
            for (Point point : batch.item()) {
                if (count++ % stride == 0) {
                    points.add(point.x(), point.y());
                }
            }
            kept.add(new Points(batch.time(), points.points()));
        }
        kept.removeIf(batch -> batch.xy().length == 0);
        return kept;
    }

    /** Whole trees are worth more than many: the first and the last stay, and as many between as there is room for. */
    private static List<Points> trees(List<Timed<SearchTree>> all) {
        List<Timed<SearchTree>> kept = all;
        for (int stride = 2; kept.size() > 2 && nodes(kept) > MAX_EDGES; stride++) {
            kept = every(stride, all);
        }
        int stride = stride(nodes(kept), MAX_EDGES);
        return kept.stream()
                .map(tree -> new Points(tree.time(), edges(tree.item(), stride)))
                .toList();
    }

    private static long nodes(List<Timed<SearchTree>> trees) {
        return trees.stream().mapToLong(tree -> tree.item().size()).sum();
    }

    private static double[] edges(SearchTree tree, int stride) {
        Polyline ends = new Polyline();
        for (int node = 0; node < tree.size(); node += stride) {
            int parent = tree.parent(node);
            if (parent >= 0) {
                ends.add(tree.x(parent), tree.y(parent));
                ends.add(tree.x(node), tree.y(node));
            }
        }
        return ends.points();
    }

    private static int stride(long count, int most) {
        return (int) Math.max(1, (count + most - 1) / most);
    }
}
