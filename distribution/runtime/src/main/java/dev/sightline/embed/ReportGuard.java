package dev.sightline.embed;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import dev.sightline.input.Numbers;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does for somebody else's loop what a backend does for ours: it turns a report that voids the guarantee into a hold. */
final class ReportGuard {

    /** A report may be this old, s. */
    private static final double OLDEST_REPORT = 0.5;

    /** A pose may move this much farther than the robot's limits and errors explain, m and rad. */
    private static final double POSE_JUMP = 0.1;

    private static final double HEADING_JUMP = 0.15;
    /** A speed of so many times the limit is garbage. A lesser excess is the monitor's to name. */
    private static final int ABSURD = 10;
    /** An origin that is this much farther off than the robot can have been is not the sensor's, m. */
    private static final double OFF_THE_ROBOT = 1;
    /** rad. */
    private static final double WIDEST_FAN = 4 * Math.PI;

    private static final String UNTIMED = "the tick's time is not finite, or has not risen";

    /** What is safe to go on with. */
    record Checked(Tick tick, List<Scan> scans) {}

    private final Context context;
    private final BeatMonitor beat;
    private final CycleClock clock;
    /** The longest that the base takes to obey a stop, s. */
    private final double stoppingTime;
    /** The last report without a flaw, or else the first. */
    private @Nullable Tick trusted;
    /** While the ticks have a flaw, the frame and the clock that scans are given in are not known. Older ones are dropped. */
    private double scansFrom = Double.NEGATIVE_INFINITY;

    /** Since when every command has been a stop, s. */
    private double drivenUntil = Double.NEGATIVE_INFINITY;

    /** Why the map no longer lies true against the robot. Nothing mends that. */
    private Optional<String> lost = Optional.empty();

    /** With the seconds by which the loop may stray from its beat. */
    ReportGuard(Context context, double jitter) {
        this.context = context;
        beat = new BeatMonitor(context, jitter);
        clock = new CycleClock(context.period());
        ReliableLimits limits = ReliableLimits.of(context);
        stoppingTime = limits.responseTime()
                + Math.max(
                        context.robot().maxSpeed() / limits.accel(),
                        context.robot().maxYawRate() / limits.yawAccel());
    }

    /** The tick and the scans come back on the stack's own clock. */
    Checked check(Tick given, List<Scan> scans) {
        if (trusted == null) {
            checkFirst(given);
        }
        boolean isTimed = clock.advance(given.time());
        Tick tick = retimed(given, clock.now(), given.age(), given.hold(), given.contact());
        Optional<String> offBeat = beat.check(tick.time());
        Optional<String> flaw = lost.or(() -> isTimed ? flaw(tick) : Optional.of(UNTIMED));
        Tick before = trusted == null ? tick : trusted;
        if (flaw.isEmpty()) {
            lost = jump(before, tick);
            flaw = lost;
        }
        if (flaw.isPresent()) {
            // The last good report stands in, with its true age, so that whatever is proved from it holds.
            trusted = before;
            scansFrom = Double.POSITIVE_INFINITY;
            double age = before.age() + tick.time() - before.time();
            return new Checked(retimed(before, tick.time(), age, flaw, tick.contact()), List.of());
        }
        trusted = tick;
        scansFrom = Math.min(scansFrom, tick.time());
        Optional<String> hold = offBeat.or(() -> scans.stream()
                        .flatMap(scan -> flaw(scan, given).stream())
                        .findFirst())
                .or(tick::hold);
        return new Checked(
                retimed(tick, tick.time(), tick.age(), hold, tick.contact()),
                scans.stream()
                        .filter(scan -> flaw(scan, given).isEmpty())
                        .map(scan -> scan.at(clock.fromCallers(scan.time()), scan.origin()))
                        .filter(scan -> scan.time() >= scansFrom)
                        .toList());
    }

    /** Notes this cycle's command. */
    void sent(Command command) {
        boolean moves = command.speed() != 0 || command.yawRate() != 0;
        drivenUntil = moves ? Double.POSITIVE_INFINITY : Math.min(drivenUntil, clock.now());
    }

    /** A time of the stack's, on the caller's clock. Any thread may call it. */
    double callersTime(double time) {
        return clock.toCallers(time);
    }

    /** Why nothing can be proved from a report, whatever came before it. */
    private Optional<String> flaw(Tick tick) {
        if (!isFinite(tick)) {
            return Optional.of("the tick is not finite, or its age is negative");
        } else if (isAbsurd(tick)) {
            return Optional.of("the tick's speed or yaw rate is over " + ABSURD + " times the robot's limit");
        }
        return tick.age() > OLDEST_REPORT
                ? Optional.of("the pose is more than " + OLDEST_REPORT + " s old")
                : Optional.empty();
    }

    private void checkFirst(Tick tick) {
        Pose start = context.mission().start();
        double allowed = POSE_JUMP + mapError();
        if (!isFinite(tick)
                || isAbsurd(tick)
                || start.distanceTo(tick.state().x(), tick.state().y()) > allowed) {
            throw new IllegalArgumentException("the first tick must be finite, with the robot at mission.start, ("
                    + Numbers.brief(start.x()) + ", " + Numbers.brief(start.y())
                    + "), since only that place is known to be clear; but it is " + tick);
        }
        double askew = Math.abs(Angles.wrap(tick.state().heading() - start.heading()));
        double mayTurn = HEADING_JUMP
                + context.noise().heading()
                + context.noise()
                        .localisation()
                        .map(Noise.Localisation::heading)
                        .orElse(0.0);
        if (askew > mayTurn
                && BodyShape.of(context.robot().footprint()).reach()
                        > context.mission().startClearRadius()) {
            throw new IllegalArgumentException("the first tick's heading is " + Numbers.brief(Math.toDegrees(askew))
                    + " deg from mission.start.heading_deg; it must agree, since robot.footprint reaches beyond"
                    + " mission.start_clear_radius and is taken to be clear only where it is said to stand");
        }
    }

    private Optional<String> jump(Tick before, Tick tick) {
        Pose from = before.odometryFrame().inverse().compose(before.state().pose());
        Pose to = tick.odometryFrame().inverse().compose(tick.state().pose());
        Noise noise = context.noise();
        // A driver that restarts may come back with its odometry reset, and a long silence must not excuse that.
        double rested = Math.max(before.time() + context.period(), drivenUntil + stoppingTime);
        double apart = Math.max(Math.min(tick.time(), rested) - before.time() + before.age(), tick.age());
        double reach = (1 + noise.speed()) * (1 + noise.actuation()) * apart;
        double moved = from.distanceTo(to.x(), to.y());
        double turned = Math.abs(Angles.wrap(to.heading() - from.heading()));
        return moved <= reach * context.robot().maxSpeed() + 2 * noise.position() + POSE_JUMP
                        && turned <= reach * context.robot().maxYawRate() + 2 * noise.heading() + HEADING_JUMP
                ? Optional.empty()
                : Optional.of("the odometry jumped by " + Numbers.brief(moved) + " m and "
                        + Numbers.brief(Math.toDegrees(turned))
                        + " deg, so the map is lost; give a localiser's corrections as Tick.odometryFrame");
    }

    /** Why a scan cannot be used, given the tick on the same clock. */
    private Optional<String> flaw(Scan scan, Tick tick) {
        if (!isFinite(scan.origin())
                || !Double.isFinite(scan.time() + scan.bearing(0) + scan.minRange())
                || Double.isNaN(scan.maxRange())) {
            return Optional.of("a scan's time, origin, angles or limits are not finite");
        } else if (scan.time() > tick.time() + context.period()) {
            return Optional.of("a scan is " + Numbers.brief(scan.time() - tick.time())
                    + " s newer than its tick; stamp both on one clock");
        } else if ((scan.size() - 1) * scan.bearingStep() > WIDEST_FAN) {
            return Optional.of("a scan's beams go round more than twice; give their angles in radians");
        }
        double away = scan.origin().distanceTo(tick.state().x(), tick.state().y());
        double mayBe = OFF_THE_ROBOT
                + SensorSuite.mountOffset(context.views())
                + context.robot().radius()
                + 2 * mapError()
                + 2 * context.robot().maxSpeed() * (Math.abs(tick.time() - scan.time()) + tick.age());
        return away > mayBe
                ? Optional.of("a scan's origin is " + Numbers.brief(away)
                        + " m from the robot; give the sensor's pose in the map")
                : Optional.empty();
    }

    /** The most by which a reported position is off on the map, drift apart, m. */
    private double mapError() {
        return context.noise().position()
                + context.noise()
                        .localisation()
                        .map(Noise.Localisation::position)
                        .orElse(0.0);
    }

    private boolean isAbsurd(Tick tick) {
        return Math.abs(tick.state().speed()) > ABSURD * context.robot().maxSpeed()
                || Math.abs(tick.yawRate()) > ABSURD * context.robot().maxYawRate();
    }

    private static boolean isFinite(Tick tick) {
        return isFinite(tick.state().pose())
                && isFinite(tick.odometryFrame())
                && Double.isFinite(tick.time() + tick.state().speed() + tick.yawRate() + tick.age())
                && tick.age() >= 0;
    }

    private static boolean isFinite(Pose pose) {
        return Double.isFinite(pose.x() + pose.y() + pose.heading());
    }

    private static Tick retimed(Tick report, double time, double age, Optional<String> hold, boolean contact) {
        return new Tick(time, report.state(), report.yawRate(), hold, contact, age, report.odometryFrame());
    }
}
