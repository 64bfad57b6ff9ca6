package dev.sightline.report;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.report.Recorder.Frame;
import dev.sightline.report.ReplayData.Blind;
import dev.sightline.report.ReplayData.Series;
import dev.sightline.sim.Audit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a replay takes from the simulator's audit. */
final class GroundTruth {
    private static final int MAX_BLIND_SQUARES = 8000;

    private GroundTruth() {}

    /** The frames, with the true state in place of the reported one. */
    static List<Frame> corrected(List<Frame> frames, Trajectory truth) {
        List<Frame> corrected = new ArrayList<>();
        int row = 0;
        for (Frame frame : frames) {
            while (row + 1 < truth.size() && truth.time(row + 1) <= frame.time() + 1e-9) {
                row++;
            }
            corrected.add(new Frame(frame.time(), truth.state(row), frame.decision(), frame.hold(), frame.readings()));
        }
        return corrected;
    }

    /** The gap between the body and all that is solid, whether the robot knew of it or not. */
    static Series clearance(List<Frame> frames, Scene scene) {
        List<Audit.Sighting> inTheWay = scene.hidden().stream()
                .filter(item -> item.kind() != Audit.Kind.PASSABLE)
                .toList();
        List<Audit.Sighting> transients =
                inTheWay.stream().filter(Audit.Sighting::isTransient).toList();
        Obstacles world = solid(
                scene.bounds(),
                Stream.concat(
                                scene.known().stream(),
                                inTheWay.stream()
                                        .filter(item -> !item.isTransient())
                                        .map(Audit.Sighting::shape))
                        .toList());
        Map<List<Shape>, Obstacles> indexes = new HashMap<>();
        var body = new BodyDistance(scene.context().robot().footprint());
        double[] gaps = frames.stream()
                .mapToDouble(frame -> {
                    RobotState at = frame.state();
                    double gap = body.gap(at.pose(), world, PlotSignal.REACH);
                    List<Shape> present = transients.stream()
                            .filter(item -> item.isThereAt(frame.time()))
                            .map(Audit.Sighting::shape)
                            .toList();
                    return present.isEmpty()
                            ? gap
                            : Math.min(
                                    gap,
                                    body.gap(
                                            at.pose(),
                                            indexes.computeIfAbsent(present, shapes -> solid(scene.bounds(), shapes)),
                                            PlotSignal.REACH));
                })
                .toArray();
        return new Series(PlotSignal.CLEARANCE, "true, hidden obstacles included", gaps);
    }

    /** Of a map, only the occupied cells stop a body or a beam. */
    static ObstacleIndex solid(Bounds bounds, List<Shape> shapes) {
        return ObstacleIndex.of(bounds, shapes.stream().map(Shape::solid).toList());
    }

    static List<@Nullable Double> sightings(Audit audit) {
        List<@Nullable Double> times = new ArrayList<>();
        for (Audit.Sighting sighting : audit.hidden()) {
            times.add(sighting.time().isPresent() ? sighting.time().getAsDouble() : null);
        }
        return times;
    }

    /** A large blind area is drawn with larger squares, which cover all of it. */
    static Blind blind(List<Point> spots) {
        double side = Audit.BLIND_CELL;
        Set<Point> centres = new LinkedHashSet<>(spots);
        while (centres.size() > MAX_BLIND_SQUARES) {
            side *= 2;
            centres.clear();
            for (Point spot : spots) {
                centres.add(new Point(
                        (Math.floor(spot.x() / side) + 0.5) * side, (Math.floor(spot.y() / side) + 0.5) * side));
            }
        }
        Polyline squares = new Polyline();
        centres.forEach(centre -> squares.add(centre.x(), centre.y()));
        return new Blind(side, squares.points());
    }
}
