package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.BackendFault;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a link has learned from the rover. The link's thread writes it, and the control loop reads it. */
public final class Telemetry implements HealthCheck {
    private final String url;
    private final FailSafe limits;
    private final RoverClock clock;
    private final PoseHistory poses;
    private final List<HealthCheck> sensors = new CopyOnWriteArrayList<>();
    private final List<Supplier<List<Finding>>> reporters = new CopyOnWriteArrayList<>();
    private final Cadence poseCadence = new Cadence();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
    private volatile Consumer<String> warnings = warning -> {};
    private volatile @Nullable String linkFailure = "no answer";
    private volatile double lastHeard = Double.NaN;

    public Telemetry(String url, FailSafe limits, Context context) {
        this(url, limits, WallClock.CLOCK, context);
    }

    public Telemetry(String url, FailSafe limits, RoverClock clock, Context context) {
        this.clock = clock;
        this.url = url;
        this.limits = limits;
        this.poses = new PoseHistory(limits, clock, context);
    }

    public FailSafe limits() {
        return limits;
    }

    public PoseHistory poses() {
        return poses;
    }

    /** The clock of every time that is given to this object, its poses and its sensors. */
    public RoverClock clock() {
        return clock;
    }

    /** Takes in a report that has just arrived. */
    public void report(Odometry odometry) {
        clock.stamped(odometry.stamp());
        double now = clock.now();
        heard(now);
        poses.accept(odometry, now);
        poseCadence.observe(odometry.stamp(), now, poses.age(odometry.stamp(), now));
        if (poses.isClockFast(now)) {
            warnOnce("the rover's clock runs fast, so it brakes later than was proved safe; for a simulator, set"
                    + " backend.simulated_time");
        }
    }

    /** Makes the rover stand whenever this sensor has trouble. */
    public void watch(HealthCheck sensor) {
        sensors.add(sensor);
    }

    /** Adds a part's say to the doctor's report. */
    public void reportWith(Supplier<List<Finding>> reporter) {
        reporters.add(reporter);
    }

    List<Finding> findings() {
        return reporters.stream().flatMap(reporter -> reporter.get().stream()).toList();
    }

    Cadence poseCadence() {
        return poseCadence;
    }

    /** The other end has answered. */
    public void connected() {
        linkFailure = null;
    }

    /** A well-formed message has come from the rover. */
    public void heard(double now) {
        lastHeard = now;
        connected();
    }

    void disconnected(String reason) {
        linkFailure = reason;
    }

    boolean isConnected() {
        return linkFailure == null;
    }

    /** Counts a message that could not be used. Only the first is told of, so a noisy line cannot flood the user. */
    public void drop(String what) {
        if (dropped.incrementAndGet() == 1) {
            warn("dropped " + what + "; further ones are only counted");
        }
    }

    public long dropped() {
        return dropped.get();
    }

    /** Ends the mission. The first cause stands. */
    public void fail(String cause) {
        fault.compareAndSet(null, cause);
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    /** Gives a warning that every message would repeat. */
    public void warnOnce(String warning) {
        if (warned.add(warning)) {
            warn(warning);
        }
    }

    public void warnTo(Consumer<String> listener) {
        warnings = listener;
    }

    /** Throws if the mission has to end. */
    public void throwIfFailed() {
        String cause = fault.get();
        if (cause != null) {
            throw new BackendFault(cause);
        }
    }

    /** The most basic trouble comes first: a lost link also makes the pose and the scan stale. */
    @Override
    public Optional<String> trouble(double now) {
        throwIfFailed();
        Optional<String> trouble = poses.trouble(now);
        String failure = linkFailure;
        if (failure == null && now - lastHeard > limits.poseTimeout()) {
            failure = "nothing arrives";
        }
        if (failure != null) {
            String state = Double.isNaN(lastHeard) ? "there is no link to " + url : "the link to " + url + " is lost";
            return Optional.of(state + " (" + failure + ")");
        }
        return trouble.or(() ->
                sensors.stream().flatMap(sensor -> sensor.trouble(now).stream()).findFirst());
    }
}
