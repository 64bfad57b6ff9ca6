package dev.sightline.serve;

import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.internal.OperatorLink;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Route;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import dev.sightline.report.Recorder;
import dev.sightline.sim.Simulation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a service's orders from any thread, and tells the logs, the page and ROS what comes of them. */
final class Dispatcher implements MissionListener {
    private final Recorder recorder;
    private final ServiceLog log;
    private final Optional<Simulation> simulation;
    private final Optional<OperatorLink> operator;
    private final Consumer<String> console;

    /** Orders that the control loop has yet to tell of, since only it may write to the recorder. */
    private final Queue<String> untold = new ConcurrentLinkedQueue<>();

    private volatile @Nullable Navigation navigation;
    private volatile @Nullable Tick tick;
    private Runnable onFirstCycle = () -> {};
    private long lastEnded;

    Dispatcher(
            Recorder recorder,
            ServiceLog log,
            Optional<Simulation> simulation,
            Optional<OperatorLink> operator,
            Consumer<String> console) {
        this.recorder = recorder;
        this.log = log;
        this.simulation = simulation;
        this.operator = operator;
        this.console = console;
    }

    /** {@code whenReady} is run after the first cycle. */
    void attach(Navigation started, Runnable whenReady) {
        navigation = started;
        onFirstCycle = whenReady;
    }

    /**
     * Takes a route in place of any other.
     *
     * @throws IllegalArgumentException if the route is unusable
     * @throws IllegalStateException if the robot can take none
     */
    synchronized void submit(Route route, String source) {
        Tick now = latest();
        long number = Objects.requireNonNull(navigation).setRoute(route);
        Goal goal = route.goal();
        order(
                now,
                String.format(Locale.ROOT, "route %d from %s: to (%.2f, %.2f)", number, source, goal.x(), goal.y()),
                Map.of(
                        "route",
                        number,
                        "goal",
                        StatusJson.goal(goal),
                        "waypoints",
                        route.waypoints().stream()
                                .map(via -> StatusJson.goal(via.place()))
                                .toList()));
    }

    /** Before the first cycle there is nothing to stop. */
    synchronized void stop(String source) {
        Tick now = tick;
        if (now != null) {
            Objects.requireNonNull(navigation).cancel();
            order(now, "stop from " + source, Map.of());
        }
    }

    private void order(Tick now, String message, Map<String, ?> fields) {
        log.event(now.time(), "order", message, fields);
        untold.add(message);
        console.accept(message);
    }

    /** Throws {@link IllegalStateException} before the first cycle. */
    String status() {
        Tick now = latest();
        return StatusJson.of(Objects.requireNonNull(navigation).status(), now);
    }

    private Tick latest() {
        Tick now = tick;
        if (now == null) {
            throw new IllegalStateException("the robot is not ready yet");
        }
        return now;
    }

    /** The time of the last cycle, s. */
    double time() {
        Tick now = tick;
        return now == null ? 0 : now.time();
    }

    @Override
    public void scanned(Scan scan, List<Point> detected) {
        recorder.scanned(scan, detected);
    }

    @Override
    public void planned(double time, PlanResult result, double wallMillis) {
        recorder.planned(time, result, wallMillis);
    }

    @Override
    public void noted(MissionEvent event) {
        recorder.noted(event);
        log.event(event.time(), StatusJson.name(event.kind()), event.message(), Map.of());
    }

    @Override
    public void cycled(ControlCycle cycle) {
        Tick now = cycle.tick();
        boolean isFirst = tick == null;
        tick = now;
        recorder.cycled(cycle);
        log.row(now.time(), simulation.map(Simulation::trueState).orElse(now.state()), now.yawRate());
        for (String order = untold.poll(); order != null; order = untold.poll()) {
            recorder.noted(new MissionEvent(now.time(), MissionEvent.Kind.ORDER, order));
        }
        NavigationStatus status = Objects.requireNonNull(navigation).status();
        while (lastEnded + 1 < status.routeNumber()) {
            endRoute(now, Outcome.INTERRUPTED, "replaced by route " + (lastEnded + 2));
        }
        if (status.outcome().isPresent() && status.routeNumber() > lastEnded) {
            endRoute(now, status.outcome().get(), status.message());
        }
        operator.ifPresent(link -> link.publish(this::status, status.plan(), now.odometryFrame()));
        if (isFirst) {
            onFirstCycle.run();
        }
    }

    /** Tells of the end of the oldest route that has had none. */
    private void endRoute(Tick now, Outcome how, String why) {
        lastEnded++;
        String outcome = StatusJson.name(how);
        String message = "route " + lastEnded + " " + outcome + ": " + why;
        log.event(now.time(), "ended", why, Map.of("route", lastEnded, "outcome", outcome));
        recorder.noted(new MissionEvent(now.time(), MissionEvent.Kind.ENDED, message));
        console.accept(message);
    }
}
