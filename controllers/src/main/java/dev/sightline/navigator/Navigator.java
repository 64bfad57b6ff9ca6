package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives a backend with a {@link Navigation}: for one mission, or for as long as routes come. */
public final class Navigator {
    private final NavigationParts parts;
    private final Backend backend;
    private final SensorArray sensors;
    private volatile boolean interrupted;
    private @Nullable Thread starting;

    /** Joins the parts; the sensors must be attached to the backend already. */
    public Navigator(
            Context context,
            Backend backend,
            SensorArray sensors,
            Mapper mapper,
            Planner planner,
            Controller controller,
            Replanning replanning,
            DriftCorrection driftCorrection) {
        this.parts = new NavigationParts(context, mapper, planner, controller, replanning, driftCorrection);
        this.backend = backend;
        this.sensors = sensors;
    }

    /** Ends the run or the service, or cancels the backend's start. Any thread may call it. */
    public synchronized void interrupt() {
        interrupted = true;
        if (starting != null) {
            starting.interrupt();
        }
    }

    /** Starts the backend, drives the mission, and closes it. A failure of any part stops the robot and becomes the outcome. */
    public MissionResult run(MissionListener listener) {
        return drive(
                listener,
                navigation -> navigation.setRoute(parts.context().mission().route()),
                true);
    }

    /**
     * Starts the backend, hands {@code ready} the navigation to give routes to, and goes on until a collision, a lasting
     * fault or {@link #interrupt}. The robot then brakes as for a cancelled route.
     */
    public MissionResult serve(MissionListener listener, Consumer<Navigation> ready) {
        return drive(listener, ready, false);
    }

    private MissionResult drive(MissionListener listener, Consumer<Navigation> ready, boolean once) {
        var navigation = new NavigationCore(parts, Timing.of(backend), listener);
        MissionEnd ending;
        // The backend is closed first, so that the robot stops before anything else is tidied.
        try (navigation;
                backend) {
            startBackend();
            ready.accept(navigation);
            do {
                ending = cycle(navigation, once);
            } while (ending == null);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            ending =
                    new MissionEnd(interrupted ? Outcome.INTERRUPTED : Outcome.FAULT, NavigationCore.describe(failure));
            navigation.abort(ending);
        }
        return navigation.result(ending);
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

    private @Nullable MissionEnd cycle(NavigationCore navigation, boolean once) {
        Tick tick = backend.awaitTick();
        if (interrupted) {
            navigation.cancel();
        }
        Command command = navigation.step(tick, sensors.read(tick));
        NavigationStatus status = navigation.status();
        if (navigation.isOver() || (once && !status.isActive() && !interrupted)) {
            return new MissionEnd(status.outcome().orElseThrow(), status.message());
        } else if (interrupted && !status.isActive()) {
            return new MissionEnd(Outcome.INTERRUPTED, "interrupted at " + MissionEnd.place(tick.state()));
        }
        backend.send(command);
        return null;
    }
}
