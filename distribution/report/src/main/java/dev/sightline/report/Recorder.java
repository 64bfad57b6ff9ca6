package dev.sightline.report;

import dev.sightline.api.Part;
import dev.sightline.api.control.Decision;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Track;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Keeps what a replay needs. On the control loop it only reads the plot signals and stores references to immutable
 * values, in bounded memory; all shaping is left to whoever reads it, from any thread.
 */
public final class Recorder implements MissionListener {
    record Timed<T>(double time, T item) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frame(double time, RobotState state, Decision decision, Optional<String> hold, double[] readings) {}

    /** What was recorded between two cursors. */
    record Stretch(
            long cursor,
            List<Frame> frames,
            List<List<Scan>> scans,
            List<Timed<List<Point>>> detections,
            List<Timed<Optional<Trajectory>>> plans,
            List<Timed<SearchTree>> trees,
            List<MissionEvent> events,
            List<Timed<List<Track>>> tracks) {
        Stretch withFrames(List<Frame> others) {
            return new Stretch(cursor, others, scans, detections, plans, trees, events, tracks);
        }
    }

    private final Scene scene;
    private final boolean planOnly;
    private final List<PlotSignal> signals;

    private final DecimatingBuffer<Frame> frames = new DecimatingBuffer<>(6000);
    private final DecimatingBuffer<List<Scan>> scans = new DecimatingBuffer<>(3000);
    private final DecimatingBuffer<Timed<List<Point>>> detections = new DecimatingBuffer<>(12_000);
    private final DecimatingBuffer<Timed<Optional<Trajectory>>> plans = new DecimatingBuffer<>(400);
    private final DecimatingBuffer<Timed<SearchTree>> trees = new DecimatingBuffer<>(40);
    private final DecimatingBuffer<MissionEvent> events = new DecimatingBuffer<>(1000);
    private final DecimatingBuffer<Timed<List<Track>>> tracks = new DecimatingBuffer<>(3000);

    /** Counts the calls. It is raised after their entries are in, so a reader that reads it first misses none. */
    private volatile long cursor;

    private boolean hasTracked;

    /** Of each sensor, so that their views are kept and thinned together. */
    private final Map<Integer, Scan> newScans = new TreeMap<>();

    /** Records a mission, with a plot of each of the controller's constraints. */
    public Recorder(Scene scene, List<Part<BarrierConstraint>> constraints) {
        this(scene, constraints, false);
    }

    Recorder(Scene scene, List<Part<BarrierConstraint>> constraints, boolean planOnly) {
        this.scene = scene;
        this.planOnly = planOnly;
        List<PlotSignal> all = new ArrayList<>();
        all.add(PlotSignal.clearance(scene.context().robot()));
        for (Part<BarrierConstraint> part : constraints) {
            // An instance of its own, so that watching cannot disturb the controller's scratch state.
            BarrierConstraint barrier = part.create(scene.context());
            if (barrier.memory() == 0) {
                all.add(PlotSignal.barrier(part.type(), barrier));
            }
        }
        if (!planOnly) {
            all.add(PlotSignal.seenMargin(scene.context().robot()));
        }
        this.signals = List.copyOf(all);
    }

    @Override
    public void scanned(Scan scan, List<Point> detected) {
        long stamp = cursor + 1;
        newScans.put(scan.sensor(), scan);
        if (newScans.size() == scene.context().views().size()) {
            List<FieldOfView> views = scene.context().views();
            // The page paints these as seen space.
            scans.add(
                    stamp,
                    newScans.values().stream()
                            .filter(each -> SensorSuite.clearsGround(views.get(each.sensor()), views))
                            .toList());
            newScans.clear();
        }
        if (!detected.isEmpty()) {
            detections.add(stamp, new Timed<>(scan.time(), List.copyOf(detected)));
        }
        cursor = stamp;
    }

    @Override
    public void planned(double time, PlanResult result, double wallMillis) {
        long stamp = cursor + 1;
        plans.add(stamp, new Timed<>(time, result.trajectory()));
        if (result.tree().size() > 1) {
            trees.add(stamp, new Timed<>(time, result.tree()));
        }
        cursor = stamp;
    }

    @Override
    public void cycled(ControlCycle cycle) {
        long stamp = cursor + 1;
        double time = cycle.tick().time();
        double[] readings = new double[signals.size()];
        for (int i = 0; i < readings.length; i++) {
            readings[i] = signals.get(i).read(cycle.tick().state(), cycle.surroundings());
        }
        frames.add(
                stamp,
                new Frame(
                        time,
                        cycle.tick().state(),
                        cycle.decision(),
                        cycle.tick().hold(),
                        readings));

        hasTracked |= !cycle.surroundings().tracks().isEmpty();
        if (hasTracked) {
            tracks.add(stamp, new Timed<>(time, cycle.surroundings().tracks()));
        }
        cursor = stamp;
    }

    @Override
    public void noted(MissionEvent event) {
        long stamp = cursor + 1;
        events.add(stamp, event);
        cursor = stamp;
    }

    Scene scene() {
        return scene;
    }

    boolean isPlanOnly() {
        return planOnly;
    }

    List<PlotSignal> signals() {
        return signals;
    }

    /** All that came after a cursor; zero for the whole mission. */
    Stretch after(long from) {
        long to = cursor;
        return new Stretch(
                to,
                frames.between(from, to),
                scans.between(from, to),
                detections.between(from, to),
                plans.between(from, to),
                trees.between(from, to),
                events.between(from, to),
                tracks.between(from, to));
    }
}
