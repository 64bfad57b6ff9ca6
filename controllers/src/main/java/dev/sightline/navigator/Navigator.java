package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.control.CommandHistory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one mission: each cycle it senses, maps, lets the {@link MissionExecutive} choose what to follow, filters, and
 * commands.
 */
public final class Navigator {
    /** The robot stands when its last scan is this old, s. */
    private static final double STALE_SCAN = 2;

    /** The mission ends when it is this old, s. */
    private static final double LOST_SCAN = 30;

    /** A base that has broken its bounds is given twice its stopping time, and this much more, to come to rest, s. */
    private static final double STOP_ALLOWANCE = 1;

    private final Context context;
    private final Backend backend;
    private final Sensor sensor;
    private final Mapper mapper;
    private final Planner planner;
    private final Controller controller;
    private final Replanning replanning;
    private final DelayCompensator delayCompensator;
    private final CommandHistory sent;
    private final Odometer odometer;
    private final DriftCorrector driftCorrector;
    private final BoundsMonitor monitor;
    private volatile boolean interrupted;
    private @Nullable Thread starting;
    private @Nullable Tick lastTick;
    private Command lastSent = Command.STOP;

    /** The declared bound that was broken. The robot is then stopped, and the mission ends. */
    private Optional<String> breach = Optional.empty();

    private double stopDeadline;
    private double time;
    private double lastScan = Double.NEGATIVE_INFINITY;

    /** Joins the parts; the sensor must be attached to the backend already. */
    public Navigator(
            Context context,
            Backend backend,
            Sensor sensor,
            Mapper mapper,
            Planner planner,
            Controller controller,
            Replanning replanning,
            DriftCorrection driftCorrection) {
        this.context = context;
        this.backend = backend;
        this.sensor = sensor;
        this.mapper = mapper;
        this.planner = planner;
        this.controller = controller;
        this.replanning = replanning;
        this.delayCompensator = new DelayCompensator(context);
        this.sent = new CommandHistory(context.noise());
        this.odometer = new Odometer(context);
        this.driftCorrector = new DriftCorrector(context, driftCorrection, mapper, odometer);
        this.monitor = new BoundsMonitor(context, odometer, backend.isRealTime());
    }

    /** Ends the mission at the next cycle, or cancels the backend's start. Any thread may call it. */
    public synchronized void interrupt() {
        interrupted = true;
        if (starting != null) {
            starting.interrupt();
        }
    }

    /** Starts the backend, drives, and closes it. A failure of any part stops the robot and becomes the outcome. */
    public MissionResult run(MissionListener listener) {
        EventLog log = new EventLog(listener);
        AsyncPlanner planning = new AsyncPlanner(planner, mapper, context, backend, listener);
        MissionEnd ending;
        // The backend is closed first, so that the robot stops before anything else is tidied.
        try (planning;
                backend) {
            startBackend();
            MissionExecutive executive =
                    new MissionExecutive(context, planning, mapper, odometer, planner.clearance(), log);
            do {
                ending = cycle(executive, planning, log, listener);
            } while (ending == null);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            ending = new MissionEnd(interrupted ? Outcome.INTERRUPTED : Outcome.FAULT, describe(failure));
            log.note(time, MissionEvent.Kind.FAULT, ending.message());
        }
        return log.result(ending, planning.replans());
    }

    /** A real backend's start can wait for seconds and then arm the robot, so an interruption must reach it. */
    private void startBackend() {
        synchronized (this) {
            if (interrupted && backend.isRealTime()) {
                throw new BackendFault("interrupted before the start");
            }
            starting = Thread.currentThread();
        }
        try {
            backend.start();
        } finally {
            synchronized (this) {
                starting = null;
                // The thread's flag must not cut short the stop that follows.
                interrupted |= Thread.interrupted();
            }
        }
    }

    private static String describe(Throwable failure) {
        if (failure instanceof BackendFault) {
            return String.valueOf(failure.getMessage());
        }
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        StackTraceElement[] trace = cause.getStackTrace();
        return "a part of the stack failed: " + cause + (trace.length > 0 ? " in " + trace[0] : "");
    }

    private @Nullable MissionEnd cycle(
            MissionExecutive executive, AsyncPlanner planning, EventLog log, MissionListener listener) {
        Tick reported = backend.awaitTick();
        time = reported.time();
        Optional<Scan> sensed = sensor.read(reported);
        long began = System.nanoTime();
        sensed.ifPresent(driftCorrector::observe);
        Tick tick = driftCorrector.corrected(reported);
        Optional<Scan> scan = sensed.map(driftCorrector::corrected);
        follow(tick, executive);
        List<Point> detected = scan.map(mapper::update).orElse(List.of());
        lastScan = scan.isPresent() ? time : lastScan;
        checkBounds(reported, tick.state());
        Optional<String> hold = breach.or(tick::hold).or(this::missingScan);
        MissionEnd ending = forcedEnding(tick);
        Decision decision = Decision.nominal(Command.STOP);
        if (replanning == Replanning.ON_DETECTION) {
            executive.notice(detected);
        }
        RobotState state = delayCompensator.predict(tick, sent);
        if (hold.isPresent()) {
            decision = controller.brake(state, mapper.live());
            executive.pause(time);
        } else if (ending == null) {
            ending = executive.update(tick, state);
            decision = ending == null ? controller.decide(state, executive.progress(), mapper.live()) : decision;
        }
        long nanos = System.nanoTime() - began;

        if (ending == null) {
            send(decision.command());
        }
        scan.ifPresent(taken -> listener.scanned(taken, detected));
        log.record(time, decision, hold, nanos);
        executive.notice(decision);
        if (replanning == Replanning.ON_DETECTION && decision.mode() == Decision.Mode.BACKUP) {
            executive.noticeBraking();
        }
        listener.cycled(new ControlCycle(tick, decision, mapper.live()));
        planning.workBetweenCycles();
        return ending;
    }

    /** Tells each part what the base has done since the last cycle. */
    private void follow(Tick tick, MissionExecutive executive) {
        sent.begin(time, lastSent);
        controller.observe(tick, lastSent);
        odometer.advance(time - tick.age(), tick.state(), tick.odometryFrame());
        mapper.advance(time - tick.age(), tick.state(), tick.odometryFrame());
        if (lastTick != null) {
            Frames.jump(lastTick.odometryFrame(), tick.odometryFrame()).ifPresent(executive::shift);
        }
        lastTick = tick;
    }

    private void checkBounds(Tick reported, RobotState onMap) {
        if (breach.isEmpty()) {
            breach = monitor.check(reported, sent)
                    .or(() -> monitor.contact(onMap, mapper.live().obstacles()));
            stopDeadline = time
                    + STOP_ALLOWANCE
                    + 2 * context.robot().maxSpeed() / context.robot().maxAccel();
        }
    }

    private void send(Command command) {
        if (!Double.isFinite(command.speed() + command.yawRate())) {
            throw new IllegalStateException("the controller gave " + command);
        }
        lastSent = delayCompensator.send(command);
        backend.send(lastSent);
    }

    private Optional<String> missingScan() {
        if (time - Math.max(0, lastScan) > LOST_SCAN) {
            throw new BackendFault("the sensor has given no scan for " + (int) LOST_SCAN + " s");
        }
        return time - lastScan > STALE_SCAN ? Optional.of("waiting for a scan") : Optional.empty();
    }

    private @Nullable MissionEnd forcedEnding(Tick tick) {
        if (tick.contact()) {
            return new MissionEnd(
                    Outcome.COLLISION,
                    "touched an obstacle at " + MissionEnd.place(tick.state())
                            + breach.map(" after "::concat).orElse(""));
        } else if (breach.isPresent()
                && (Rest.isStill(tick.state().speed(), tick.yawRate()) || time > stopDeadline || interrupted)) {
            throw new BackendFault(breach.get());
        } else if (interrupted) {
            return new MissionEnd(Outcome.INTERRUPTED, "interrupted at " + MissionEnd.place(tick.state()));
        } else if (breach.isEmpty() && tick.time() >= context.mission().timeLimit()) {
            return new MissionEnd(Outcome.TIMEOUT, "the time limit ran out at " + MissionEnd.place(tick.state()));
        }
        return null;
    }
}
