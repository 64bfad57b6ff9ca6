package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.control.CommandHistory;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What every control cycle does, whoever chooses the motion: it aligns the report and the scans, maps, checks the
 * declared bounds, predicts the state, and holds the command to the robot's limits.
 */
final class ControlPipeline {

    /**
     * What a cycle knows.
     *
     * @param tick the report, in the map's frame
     * @param state where the commands so far will have brought the robot
     * @param scans each with the obstacle points that are new in it
     * @param jump what a localiser's correction did since the last cycle
     * @param hold why the robot must brake and stand, for now
     */
    record Estimate(Tick tick, RobotState state, List<Mapped> scans, Optional<Pose> jump, Optional<String> hold) {
        List<Point> detected() {
            return scans.stream().flatMap(scan -> scan.detected().stream()).toList();
        }
    }

    record Mapped(Scan scan, List<Point> detected) {}

    private final Mapper mapper;
    private final Controller controller;
    private final DelayCompensator delayCompensator;
    private final CommandHistory sent;
    private final Odometer odometer;
    private final DriftCorrector driftCorrector;
    private final BoundsMonitor monitor;
    private final OverlapMonitor overlap;
    private final ScanAges scanAges;
    private final ScanAligner aligner;
    private @Nullable Tick lastTick;
    private Command lastSent = Command.STOP;
    private Optional<String> breach = Optional.empty();

    /** Before the first scan, while the map holds only what is known. */
    ControlPipeline(
            Context context, Mapper mapper, Controller controller, DriftCorrection correction, boolean realTime) {
        this.mapper = mapper;
        scanAges = new ScanAges(context.views().size());
        this.controller = controller;
        delayCompensator = new DelayCompensator(context);
        sent = new CommandHistory(context.noise());
        odometer = new Odometer(context);
        driftCorrector = new DriftCorrector(context, correction, mapper, odometer);
        monitor = new BoundsMonitor(context, odometer, realTime);
        overlap = new OverlapMonitor(context, odometer);
        aligner = new ScanAligner(context);
    }

    Odometer odometer() {
        return odometer;
    }

    void aimAt(Goal goal) {
        driftCorrector.aimAt(goal);
    }

    /** The declared bound that was broken. It stays so. */
    Optional<String> breach() {
        return breach;
    }

    ScanAges scanAges() {
        return scanAges;
    }

    Estimate sense(Tick reported, List<Scan> sensed) {
        double time = reported.time();
        scanAges.noteArrivals(time, sensed);
        List<ScanAligner.Aligned> aligned = aligner.align(reported, scanAges.note(time, aligner.due(reported, sensed)));
        aligned.forEach(each -> driftCorrector.observe(each.scan()));
        Tick tick = driftCorrector.corrected(reported);
        sent.begin(time, lastSent);
        controller.observe(tick, lastSent);
        odometer.advance(time - tick.age(), tick.state(), tick.odometryFrame());
        mapper.advance(time - tick.age(), tick.state(), tick.odometryFrame());
        Optional<Pose> jump =
                lastTick == null ? Optional.empty() : Frames.jump(lastTick.odometryFrame(), tick.odometryFrame());
        lastTick = tick;
        List<Mapped> scans = aligned.stream().map(this::map).toList();
        breach = breach.or(() -> scanAges.stranger(sensed))
                .or(() -> monitor.check(reported, sent))
                .or(() -> overlap.check(tick, mapper.live().obstacles()));
        Optional<String> hold = tick.hold().or(scanAges::hold).or(overlap::hold);
        return new Estimate(tick, delayCompensator.predict(tick, sent), scans, jump, hold);
    }

    private Mapped map(ScanAligner.Aligned aligned) {
        Scan scan = driftCorrector.corrected(aligned.scan());
        return new Mapped(scan, mapper.update(scan, aligned.metresOff(), aligned.radiansOff()));
    }

    /** The map as the controller gets it. */
    Surroundings surroundings(Estimate now) {
        return ObstaclesWithMovers.forController(mapper.live(), now.tick().time());
    }

    /** Notes what the base is about to be sent, and returns it. */
    Command send(Command command) {
        if (!Double.isFinite(command.speed() + command.yawRate())) {
            throw new IllegalStateException("the controller gave " + command);
        }
        lastSent = delayCompensator.send(command);
        return lastSent;
    }

    /** Whether the robot stands, and nothing that it was sent will move it. */
    boolean isAtRest(Estimate now) {
        return lastSent.speed() == 0
                && lastSent.yawRate() == 0
                && Rest.isStill(now.tick().state().speed(), now.tick().yawRate());
    }
}
