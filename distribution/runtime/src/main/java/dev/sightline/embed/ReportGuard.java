package dev.sightline.embed;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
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

    /** What is safe to go on with. */
    record Checked(Tick tick, List<Scan> scans) {}

    private final Context context;
    private final BeatMonitor beat;
    private @Nullable Tick last;

    /** Why the map no longer lies true against the robot. Nothing mends that. */
    private Optional<String> lost = Optional.empty();

    /** With the seconds by which the loop may stray from its beat. */
    ReportGuard(Context context, double jitter) {
        this.context = context;
        beat = new BeatMonitor(context, jitter);
    }

    Checked check(Tick tick, List<Scan> scans) {
        if (last == null) {
            checkFirst(tick);
        } else if (!isFinite(tick) || tick.time() <= last.time()) {
            // The last report stands in. Its time moves on by the least, so that the next good one is accepted.
            last = held(last, Math.nextUp(last.time()), "the tick is not finite, or its time has not risen");
            return new Checked(last, List.of());
        }
        Tick before = last;
        last = tick;
        if (before != null) {
            lost = lost.or(() -> jump(before, tick));
        }
        Optional<String> offBeat = beat.check(tick.time());
        Optional<String> trouble = lost.or(() -> offBeat);
        List<Scan> usable = scans.stream().filter(scan -> isUsable(scan, tick)).toList();
        trouble = trouble.or(() -> Optional.of("the pose is more than " + OLDEST_REPORT + " s old")
                        .filter(any -> tick.age() > OLDEST_REPORT))
                .or(() -> Optional.of("a scan has no finite origin, or is newer than its tick")
                        .filter(any -> usable.size() < scans.size()));
        return new Checked(
                trouble.map(why -> held(tick, tick.time(), why)).orElse(tick), lost.isPresent() ? List.of() : usable);
    }

    private void checkFirst(Tick tick) {
        Pose start = context.mission().start();
        double allowed = POSE_JUMP
                + context.noise().position()
                + context.noise()
                        .localisation()
                        .map(Noise.Localisation::position)
                        .orElse(0.0);
        if (!isFinite(tick) || start.distanceTo(tick.state().x(), tick.state().y()) > allowed) {
            throw new IllegalArgumentException("the first tick must be finite, with the robot at mission.start, ("
                    + Numbers.brief(start.x()) + ", " + Numbers.brief(start.y())
                    + "), since only that place is known to be clear; but it is " + tick);
        }
    }

    private Optional<String> jump(Tick before, Tick tick) {
        Pose from = before.odometryFrame().inverse().compose(before.state().pose());
        Pose to = tick.odometryFrame().inverse().compose(tick.state().pose());
        Noise noise = context.noise();
        double reach = (1 + noise.speed() + noise.actuation()) * (tick.time() - before.time() + before.age());
        double moved = from.distanceTo(to.x(), to.y());
        double turned = Math.abs(Angles.wrap(to.heading() - from.heading()));
        return moved <= reach * context.robot().maxSpeed() + 2 * noise.position() + POSE_JUMP
                        && turned <= reach * context.robot().maxYawRate() + 2 * noise.heading() + HEADING_JUMP
                ? Optional.empty()
                : Optional.of("the odometry jumped by " + Numbers.brief(moved) + " m and "
                        + Numbers.brief(Math.toDegrees(turned))
                        + " deg, so the map is lost; give a localiser's corrections as Tick.odometryFrame");
    }

    private boolean isUsable(Scan scan, Tick tick) {
        return isFinite(scan.origin()) && Double.isFinite(scan.time()) && scan.time() <= tick.time() + context.period();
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

    private static Tick held(Tick tick, double time, String why) {
        return new Tick(
                time,
                tick.state(),
                tick.yawRate(),
                Optional.of(why),
                tick.contact(),
                Math.min(OLDEST_REPORT, tick.age()),
                tick.odometryFrame());
    }
}
