package dev.sightline.rover.scan;

import dev.sightline.api.Context;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Cadence;
import dev.sightline.rover.drive.HealthCheck;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.drive.PoseHistory;
import dev.sightline.rover.drive.RemoteClock;
import dev.sightline.rover.drive.RoverClock;
import dev.sightline.rover.drive.Telemetry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places a sensor's readings at the poses of their own stamps, and tells the watchdog when they stop or go blind. The
 * link's thread offers readings, and the control loop takes scans.
 */
public final class ScanFeed implements HealthCheck {
    /** The sentence for each sensor's {@code latency} setting. */
    public static final String ABOUT_LATENCY =
            "Only for a sensor that does not share the pose's clock: a reading's age on arrival.";

    /** Readings that may wait for the pose that follows them. */
    private static final int MAX_WAITING = 32;

    /** So many readings must all be too narrow, since one may only have lost its outer beams. */
    private static final int NARROW_READINGS = 10;

    /** A reading with its stamp on the clock of the poses. */
    private record Waiting(double stamp, SensorReading reading) {}

    private record Placed(double stamp, Pose body, RangeFan fan, Optional<Scan> projected) {}

    private final String source;
    private final @Nullable Double latency;
    private final Context context;
    private final PoseHistory poses;
    private final double timeout;
    private final RoverClock clock;
    private final RemoteClock ownClock;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Cadence cadence = new Cadence();
    private final CoverageSurvey coverage;
    private @Nullable Placed newest;
    private boolean taken;
    private int narrowReadings;
    private String problem = "";

    /**
     * A feed that the rover's watchdog watches from now on.
     *
     * @param source where the readings come from, for messages
     * @param latency see {@link #ABOUT_LATENCY}
     */
    public static ScanFeed watchedBy(Telemetry telemetry, String source, @Nullable Double latency, Context context) {
        ScanFeed feed = new ScanFeed(telemetry, source, latency, context);
        telemetry.watch(feed);
        telemetry.reportWith(feed::findings);
        return feed;
    }

    private ScanFeed(Telemetry telemetry, String source, @Nullable Double latency, Context context) {
        this.source = source;
        this.latency = latency;
        this.context = context;
        this.clock = telemetry.clock();
        this.ownClock = new RemoteClock(clock);
        this.poses = telemetry.poses();
        this.coverage = new CoverageSurvey(context);
        this.timeout = telemetry.limits().scanTimeout();
    }

    /** Takes in a message that has just arrived. If decoding refuses it, the reason is noted and thrown on. */
    public void offerFrom(Supplier<SensorReading> decoder) {
        double arrival = clock.now();
        try {
            offer(decoder.get(), arrival);
        } catch (IllegalArgumentException malformed) {
            explain(MessageText.cause(malformed));
            throw malformed;
        }
    }

    /** Takes in a reading that arrived at {@code now}. */
    synchronized void offer(SensorReading reading, double now) {
        if (poses.newest().isEmpty()) {
            cadence.observe(reading.stamp(), now, Double.NaN);
            return;
        }
        double stamp = latency == null ? reading.stamp() : poses.stampAt(arrivalOfQuickest(reading, now) - latency);
        double age = poses.age(stamp, now);
        cadence.observe(stamp, now, age);
        if (!(Math.abs(age) <= timeout)) {
            problem = "its stamps are " + MessageText.number(Math.abs(age)) + (age > 0 ? " s behind" : " s ahead of")
                    + " the pose's clock; if it has a clock of its own, set sensor.latency";
            return;
        }
        if (waiting.size() == MAX_WAITING) {
            waiting.removeFirst();
        }
        waiting.addLast(new Waiting(stamp, reading));
    }

    /** When a reading would have arrived had nothing held it up. A stamp of zero tells nothing. */
    private double arrivalOfQuickest(SensorReading reading, double now) {
        if (reading.stamp() == 0) {
            return now;
        }
        ownClock.observe(reading.stamp(), now);
        return ownClock.toLocal(reading.stamp());
    }

    /** Notes why a message gave no reading, to be told if the scan goes stale. */
    public synchronized void explain(String reason) {
        problem = reason;
    }

    @Override
    public synchronized Optional<String> trouble(double now) {
        placeWaiting();
        String why = problem.isEmpty() ? "" : " (" + problem + ")";
        if (newest == null) {
            return Optional.of("no usable scan has come from " + source + why);
        }
        if (poses.age(newest.stamp(), now) > timeout) {
            return Optional.of("the scan from " + source + " is stale" + why);
        }
        return newest.fan().isTouched()
                ? Optional.of(source + " reports something touching the sensor")
                : Optional.empty();
    }

    /** The newest scan that was placed by this tick, if it has not been taken yet. */
    Optional<Scan> take(Tick tick) {
        return take(tick, clock.now());
    }

    synchronized Optional<Scan> take(Tick tick, double now) {
        if (newest == null || taken) {
            return Optional.empty();
        }
        taken = true;
        double time = Math.max(0, tick.time() - poses.age(newest.stamp(), now));
        Pose origin = tick.odometryFrame()
                .compose(poses.toMap(newest.body()))
                .compose(context.view().mount());
        RangeFan fan = newest.fan();
        return newest.projected()
                .map(scan -> scan.at(time, origin))
                .or(() -> Optional.of(fan.toScan(time, origin, context.view())));
    }

    private synchronized List<Finding> findings() {
        return Stream.concat(
                        Stream.of(Finding.note(source, cadence.describe("scan_timeout", timeout))),
                        coverage.findings(source).stream())
                .toList();
    }

    private void placeWaiting() {
        double posesUntil = poses.newest().map(Odometry::stamp).orElse(Double.NEGATIVE_INFINITY);
        while (!waiting.isEmpty() && waiting.getFirst().stamp() <= posesUntil) {
            Waiting next = waiting.removeFirst();
            if (newest == null || next.stamp() > newest.stamp()) {
                poses.at(next.stamp()).ifPresent(body -> place(next, body));
            }
        }
    }

    private void place(Waiting next, Pose body) {
        FieldOfView view = context.view();
        RangeFan whole = next.reading().fromSensor(body, view.mount());
        if (next.reading().projected().isEmpty()) {
            coverage.observe(next.reading().padded() ? whole.trimmed() : whole);
        }
        RangeFan fan = whole.croppedTo(view.angle());
        if (fan.isBlind()) {
            String doubt = next.reading().doubt();
            problem = "every reading is invalid, or none has an echo" + (doubt.isEmpty() ? "" : ": " + doubt);
        } else if (newest != null || coversTheView(next.reading().padded() ? fan.trimmed() : fan)) {
            newest = new Placed(next.stamp(), body, fan, next.reading().projected());
            taken = false;
            problem = "";
        }
    }

    private boolean coversTheView(RangeFan fan) {
        Optional<String> shortfall = fan.shortfall(context.view(), context.robot());
        if (shortfall.isPresent()) {
            problem = shortfall.get();
            if (++narrowReadings >= NARROW_READINGS) {
                throw new BackendFault(source + " has a narrower view than the scenario claims: " + problem);
            }
        }
        return shortfall.isEmpty();
    }
}
