package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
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
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Runs one mission: each cycle it senses, maps, lets the {@link Pilot} choose what to follow, filters, and commands. */
public final class Navigator {
    /** The robot stands when its last scan is this old, s. */
    private static final double STALE_SCAN = 2;

    /** The mission ends when it is this old, s. */
    private static final double LOST_SCAN = 30;

    private final Context context;
    private final Backend backend;
    private final Sensor sensor;
    private final Mapper mapper;
    private final Planner planner;
    private final Controller controller;
    private final Replanning replanning;
    private final Foresight foresight;
    private volatile boolean interrupted;
    private @Nullable Thread starting;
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
            Replanning replanning) {
        this.context = context;
        this.backend = backend;
        this.sensor = sensor;
        this.mapper = mapper;
        this.planner = planner;
        this.controller = controller;
        this.replanning = replanning;
        this.foresight = new Foresight(context);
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
        Logbook log = new Logbook(listener);
        PlanDesk desk = new PlanDesk(planner, mapper, context, backend, listener);
        Ending ending;
        // The backend is closed first, so that the robot stops before anything else is tidied.
        try (desk;
                backend) {
            startBackend();
            Pilot pilot = new Pilot(context, desk, mapper.live(), planner.clearance(), log);
            do {
                ending = cycle(pilot, desk, log, listener);
            } while (ending == null);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            ending = new Ending(interrupted ? Outcome.INTERRUPTED : Outcome.FAULT, describe(failure));
            log.note(time, Event.Kind.FAULT, ending.message());
        }
        return log.result(ending, desk.replans());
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

    private @Nullable Ending cycle(Pilot pilot, PlanDesk desk, Logbook log, MissionListener listener) {
        Tick tick = backend.awaitTick();
        time = tick.time();
        Optional<Scan> scan = sensor.read(tick);

        long began = System.nanoTime();
        List<Point> detected = scan.map(mapper::update).orElse(List.of());
        lastScan = scan.isPresent() ? time : lastScan;
        Optional<String> hold = tick.hold().or(this::missingScan);
        Ending ending = forcedEnding(tick);
        Decision decision = Decision.nominal(Command.STOP);
        if (replanning == Replanning.ON_DETECTION) {
            pilot.notice(detected);
        }
        if (hold.isPresent()) {
            controller.reset();
            pilot.pause(time);
        } else if (ending == null) {
            RobotState state = foresight.whenCommandActs(tick.state());
            ending = pilot.update(tick, state);
            decision = ending == null ? controller.decide(state, pilot.progress(), mapper.live()) : decision;
        }
        long nanos = System.nanoTime() - began;

        if (ending == null) {
            send(decision.command());
        }
        scan.ifPresent(taken -> listener.scanned(taken, detected));
        log.record(time, decision, hold, nanos);
        pilot.notice(decision);
        listener.cycled(new Cycle(tick, decision, mapper.live()));
        desk.workBetweenCycles();
        return ending;
    }

    private void send(Command command) {
        if (!Double.isFinite(command.speed() + command.yawRate())) {
            throw new IllegalStateException("the controller gave " + command);
        }
        backend.send(foresight.sent(command));
    }

    private Optional<String> missingScan() {
        if (time - Math.max(0, lastScan) > LOST_SCAN) {
            throw new BackendFault("the sensor has given no scan for " + (int) LOST_SCAN + " s");
        }
        return time - lastScan > STALE_SCAN ? Optional.of("waiting for a scan") : Optional.empty();
    }

    private @Nullable Ending forcedEnding(Tick tick) {
        if (tick.contact()) {
            return new Ending(Outcome.COLLISION, "touched an obstacle at " + Ending.place(tick.state()));
        } else if (interrupted) {
            return new Ending(Outcome.INTERRUPTED, "interrupted at " + Ending.place(tick.state()));
        } else if (tick.time() >= context.mission().timeLimit()) {
            return new Ending(Outcome.TIMEOUT, "the time limit ran out at " + Ending.place(tick.state()));
        }
        return null;
    }
}
