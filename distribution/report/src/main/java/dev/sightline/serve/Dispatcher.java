package dev.sightline.serve;

import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a service's orders from any thread, and tells the logs, the page and ROS what comes of them. */
final class Dispatcher implements MissionListener {
    private static final Set<MissionEvent.Kind> SETBACKS =
            Set.of(MissionEvent.Kind.WAIT, MissionEvent.Kind.LOOK_AROUND, MissionEvent.Kind.BACK_OUT);

    private final Recorder recorder;
    private final ServiceLog log;
    private final Optional<Simulation> simulation;
    private final Optional<OperatorLink> operator;
    private final Consumer<String> console;

    /** Orders that the control loop has yet to tell of, since only it may write to the recorder. */
    private final Queue<String> untold = new ConcurrentLinkedQueue<>();

    private final long began = System.nanoTime();
    private final OrderTimes orderTimes = new OrderTimes();

    /** Why the robot waits, looks round or backs out, which only an event tells. */
    private volatile String setback = "";

    private volatile @Nullable Navigation navigation;
    private volatile @Nullable Tick tick;
    private @Nullable Runnable onReady;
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

    /** {@code whenReady} is run once, after the first cycle in which every source of goals is heard. */
    void attach(Navigation started, Runnable whenReady) {
        navigation = started;
        onReady = whenReady;
    }

    /**
     * Takes a route in place of any other.
     *
     * @throws IllegalArgumentException if the route is unusable
     * @throws IllegalStateException if the robot can take none, or the order is outdated
     */
    synchronized void submit(Route route, String source, OrderTimes.Sent sent) {
        Tick now = latest();
        orderTimes.check(sent, uptime());
        long number = Objects.requireNonNull(navigation).setRoute(route);
        orderTimes.noticeGoal(sent);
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
        orderTimes.noticeStop(uptime());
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
    ObjectNode status() {
        Tick now = latest();
        NavigationStatus status = Objects.requireNonNull(navigation).status();
        return StatusJson.of(
                status, status.message().isEmpty() ? whyNotDriving(status) : status.message(), now, uptime());
    }

    private String whyNotDriving(NavigationStatus status) {
        return switch (status.phase()) {
            case WAITING ->
                setback.isEmpty() ? "waiting at waypoint " + (status.visits().size() + 1) : setback;
            case RECOVERING -> setback;
            default -> "";
        };
    }

    /** Seconds by the wall clock, which goes on when the control loop or a simulator's time does not. */
    double uptime() {
        return (System.nanoTime() - began) / 1e9;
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
        if (SETBACKS.contains(event.kind())) {
            setback = event.message();
        }
        log.event(event.time(), StatusJson.name(event.kind()), event.message(), Map.of());
    }

    @Override
    public void cycled(ControlCycle cycle) {
        Tick now = cycle.tick();
        tick = now;
        recorder.cycled(cycle);
        log.row(now.time(), simulation.map(Simulation::trueState).orElse(now.state()), now.yawRate());
        for (String order = untold.poll(); order != null; order = untold.poll()) {
            recorder.noted(new MissionEvent(now.time(), MissionEvent.Kind.ORDER, order));
        }
        NavigationStatus status = Objects.requireNonNull(navigation).status();
        if (status.phase() == NavigationStatus.Phase.PLANNING || status.phase() == NavigationStatus.Phase.DRIVING) {
            setback = "";
        }
        while (lastEnded + 1 < status.routeNumber()) {
            endRoute(now, Outcome.INTERRUPTED, "replaced by route " + (lastEnded + 2));
        }
        if (status.outcome().isPresent() && status.routeNumber() > lastEnded) {
            endRoute(now, status.outcome().get(), status.message());
        }
        operator.ifPresent(link -> link.publish(() -> status().toString(), status.plan(), now.odometryFrame()));
        if (onReady != null && operator.map(OperatorLink::takesGoals).orElse(true)) {
            onReady.run();
            onReady = null;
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
