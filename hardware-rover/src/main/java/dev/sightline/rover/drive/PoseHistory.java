package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The last seconds of the rover's reported poses, and whether they can be trusted. Thread-safe. */
public final class PoseHistory implements HealthCheck {
    private static final double HISTORY = 5;

    /** A stamp this far from where the rover's clock should be means that the clock was set, s. */
    private static final double CLOCK_STEP = 1;

    /** The rover's clock runs fast once it has gained this many seconds, and this share of the mission's time. */
    private static final double GAIN = 0.5;

    private static final double GAIN_SHARE = 0.01;

    private final FailSafe limits;
    private final Robot robot;
    private final Noise noise;
    private final NavigableMap<Double, Odometry> history = new TreeMap<>();
    private final RoverClock localClock;
    private RemoteClock clock;
    private @Nullable Pose frameInMap;
    private @Nullable String jump;
    private double anchorStamp = Double.NaN;
    private double anchorTime = Double.NaN;
    private boolean notFinite;
    private String hint = "";

    public PoseHistory(FailSafe limits, RoverClock localClock, Context context) {
        this.localClock = localClock;
        this.clock = new RemoteClock(localClock);
        this.limits = limits;
        this.robot = context.robot();
        this.noise = context.noise();
    }

    /** Takes in a report that arrived at {@code now}. */
    public synchronized void accept(Odometry next, double now) {
        notFinite = !next.isFinite();
        if (notFinite) {
            return;
        }
        Odometry last = newest().orElse(null);
        if (last != null) {
            boolean clockWasSet =
                    clock.toLocal(next.stamp()) > now + CLOCK_STEP || next.stamp() < last.stamp() - CLOCK_STEP;
            if (clockWasSet && frameInMap == null) {
                // Before the mission this is only a backlog in some buffer, or a rover that is still booting.
                history.clear();
                clock = new RemoteClock(localClock);
            } else if (clockWasSet || next.stamp() <= last.stamp()) {
                hint = clockWasSet ? " (the rover's clock has jumped)" : " (its stamps do not advance)";
                return;
            } else if (frameInMap != null && jump == null) {
                jump = jumpBetween(last, next);
            }
        }
        clock.observe(next.stamp(), now);
        hint = age(next.stamp(), now) > limits.poseTimeout() / 2
                ? " (poses arrive late: the link is too slow, or a simulator needs backend.simulated_time)"
                : "";
        history.put(next.stamp(), next);
        history.headMap(next.stamp() - HISTORY).clear();
    }

    private @Nullable String jumpBetween(Odometry last, Odometry next) {
        double seconds = next.stamp() - last.stamp();
        double reported = Math.max(Math.abs(last.speed()), Math.abs(next.speed()));
        // Between two reports it may have sped up and slowed down again.
        double speed = Math.min(reported + robot.maxAccel() * seconds / 4, 2 * robot.maxSpeed());
        double moved = last.pose().distanceTo(next.pose().x(), next.pose().y());
        double turned = Math.abs(Angles.wrap(next.pose().heading() - last.pose().heading()));
        if (moved <= speed * seconds + 2 * noise.position() + limits.poseJump()
                && turned
                        <= robot.maxYawRate() * seconds
                                + 2 * noise.heading()
                                + Math.toRadians(limits.headingJumpDeg())) {
            return null;
        }
        return "the pose jumped by " + MessageText.number(moved) + " m and "
                + MessageText.number(Math.toDegrees(turned)) + " deg in " + MessageText.number(seconds)
                + " s, so what was seen no longer lines up with the rover";
    }

    @Override
    public synchronized Optional<String> trouble(double now) {
        if (jump != null) {
            throw new BackendFault(jump);
        }
        if (notFinite) {
            return Optional.of("the pose is invalid (NaN or infinite)");
        }
        if (history.isEmpty()) {
            return Optional.of("no pose has arrived");
        }
        return age(history.lastKey(), now) > limits.poseTimeout()
                ? Optional.of("the pose is stale" + hint)
                : Optional.empty();
    }

    public synchronized Optional<Odometry> newest() {
        return Optional.ofNullable(history.lastEntry()).map(Map.Entry::getValue);
    }

    /** Whether the rover's clock has run well ahead of the local one since the mission began. */
    synchronized boolean isClockFast(double now) {
        return anchorTime - clock.toLocal(anchorStamp) > GAIN + GAIN_SHARE * (now - anchorTime);
    }

    /** Whether a fresh report says that the rover stands. */
    synchronized boolean isAtRest(double now) {
        return newest().filter(last -> age(last.stamp(), now) <= limits.poseTimeout() && last.isAtRest())
                .isPresent();
    }

    /** The seconds since a stamp of the rover's clock. It needs one pose to have arrived. */
    public synchronized double age(double stamp, double now) {
        return now - clock.toLocal(stamp);
    }

    /** What the rover's clock showed at a time of this machine's. It needs one pose to have arrived. */
    public synchronized double stampAt(double time) {
        return clock.toRemote(time);
    }

    /** The pose at a stamp, in the rover's frame; empty unless reports lie close on both sides of it. */
    public synchronized Optional<Pose> at(double stamp) {
        var before = history.floorEntry(stamp);
        var after = history.ceilingEntry(stamp);
        if (before == null || after == null || after.getKey() - before.getKey() > limits.poseTimeout()) {
            return Optional.empty();
        }
        double span = after.getKey() - before.getKey();
        double share = span == 0 ? 0 : (stamp - before.getKey()) / span;
        Pose a = before.getValue().pose();
        Pose b = after.getValue().pose();
        return Optional.of(new Pose(
                a.x() + share * (b.x() - a.x()),
                a.y() + share * (b.y() - a.y()),
                Angles.wrap(a.heading() + share * Angles.wrap(b.heading() - a.heading()))));
    }

    /** Fixes the rover's frame in the map, as the mission begins. From then on a jump is a fault. */
    public synchronized void anchor(OdometryFrame frame, Mission mission) {
        Pose reported = newest().orElseThrow().pose();
        double off = mission.start().distanceTo(reported.x(), reported.y());
        if (frame == OdometryFrame.MAP
                && off > Math.max(limits.poseJump(), mission.startClearRadius() - robot.radius())) {
            throw new BackendFault("the rover reports (" + MessageText.number(reported.x()) + ", "
                    + MessageText.number(reported.y())
                    + "), which is " + MessageText.number(off) + " m from mission.start; move one of them, or set"
                    + " backend.odometry_frame to start");
        }
        anchorStamp = history.lastKey();
        anchorTime = clock.toLocal(anchorStamp);
        frameInMap = frame == OdometryFrame.MAP ? Pose.ORIGIN : mission.start().compose(reported.inverse());
    }

    /** A pose of the rover's frame, in the map as it lies before a localiser's correction. */
    public synchronized Pose toMap(Pose pose) {
        return Objects.requireNonNull(frameInMap, "the mission has not begun").compose(pose);
    }
}
