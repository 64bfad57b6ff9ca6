package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.control.CommandHistory;
import dev.sightline.control.RateBounds;
import dev.sightline.control.ResponseBounds;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks each report against the declared bounds, on which the guarantee rests, and says which one was broken. */
final class BoundsMonitor {
    /** Allowed for the noise of the reported speed and yaw rate, m/s and rad/s. */
    private static final double SPEED_TOLERANCE = 0.03;

    private static final double YAW_RATE_TOLERANCE = 0.08;

    /** Allowed on a real robot for relating its clock to this machine's, s. */
    private static final double TIMING_TOLERANCE = 0.05;

    /** A speed or yaw rate must stay out of bounds this long, s, so that one bad reading ends no mission. */
    private static final double PERSISTENCE = 0.2;

    /** Allowed for rounding, m and rad. */
    private static final double POSE_TOLERANCE = 0.03;

    private final Context context;
    private final Noise noise;
    private final Odometer odometer;
    private final ResponseBounds response;
    private @Nullable Tick last;
    private double lastInBounds;
    private double lastFix;

    BoundsMonitor(Context context, Odometer odometer, boolean realTime) {
        this.context = context;
        this.noise = context.noise();
        this.odometer = odometer;
        response = new ResponseBounds(context, noise.delay() + (realTime ? TIMING_TOLERANCE : 0));
    }

    /** The breach that a report shows, as a plain sentence. */
    Optional<String> check(Tick tick, CommandHistory sent) {
        Tick before = last;
        last = tick;
        // During a hold the backend may send stops of its own, and its reports may be stale.
        if (before == null || tick.hold().isPresent() || before.hold().isPresent()) {
            response.startAt(tick);
            lastInBounds = response.time();
            return Optional.empty();
        }
        return responseBreach(tick, sent)
                .or(() -> Frames.jump(before.odometryFrame(), tick.odometryFrame())
                        .flatMap(jump -> jumpBreach(jump, tick)));
    }

    /** The bounds follow the commands alone, so that a small error cannot hide by renewing itself in each cycle. */
    private Optional<String> responseBreach(Tick tick, CommandHistory sent) {

        double measured = tick.time() - tick.age();
        while (response.time() < measured - 1e-6) {
            response.step(sent, measured);
        }
        double speed = tick.state().speed();
        boolean speedHolds = holds(
                response.speed(),
                speed,
                SPEED_TOLERANCE + Math.abs(speed) * noise.drift().position());
        if (speedHolds
                && holds(
                        response.yawRate(),
                        tick.yawRate(),
                        YAW_RATE_TOLERANCE + Math.abs(speed) * noise.drift().heading())) {
            lastInBounds = measured;
        }
        if (measured - lastInBounds < PERSISTENCE + context.period() / 2) {
            return Optional.empty();
        }
        Command told = sent.get(sent.indexAt(measured));
        Command earlier = sent.get(sent.indexAt(lastInBounds - noise.delay()));
        return Optional.of(
                speedHolds
                        ? describe(
                                "yaw rate",
                                "rad/s",
                                tick.yawRate(),
                                response.yawRate(),
                                told.yawRate(),
                                earlier.yawRate())
                        : describe("speed", "m/s", speed, response.speed(), told.speed(), earlier.speed()));
    }

    private static boolean holds(RateBounds bounds, double value, double tolerance) {
        return value >= bounds.low() - tolerance && value <= bounds.high() + tolerance;
    }

    /** A value that trails a changing command may be a matter of time; any other is one of scale. */
    private String describe(String what, String unit, double seen, RateBounds bounds, double told, double earlier) {
        String scale = String.format(
                Locale.ROOT, "noise.speed (%s) and noise.actuation (%s)", noise.speed(), noise.actuation());
        String keys = (told - earlier) * (told - seen) > 0
                ? String.format(
                        Locale.ROOT,
                        "noise.lag (%s s), noise.delay (%s s), the robot's acceleration limits, %s",
                        noise.lag(),
                        noise.delay(),
                        scale)
                : scale;
        return String.format(
                Locale.ROOT,
                "the base's %s was %.2f %s when told %.2f, but %s allow only %.2f to %.2f",
                what,
                seen,
                unit,
                told,
                keys,
                bounds.low() + 0.0,
                bounds.high() + 0.0);
    }

    /** Two fixes that are both within the bound differ by at most twice it, and by what the odometry added between. */
    private Optional<String> jumpBreach(Pose jump, Tick tick) {
        double driven = odometer.metres() - lastFix;
        lastFix = odometer.metres();
        Noise.Localisation bound = noise.localisation().orElse(new Noise.Localisation(0, 0, 0));
        Pose now = tick.state().pose();
        Pose was = jump.inverse().compose(now);
        double moved = now.distanceTo(was.x(), was.y());
        double turned = Math.abs(Angles.wrap(jump.heading()));
        double mayTurn =
                2 * (bound.heading() + noise.heading()) + driven * noise.drift().heading();
        double mayMove = 2 * (bound.position() + noise.position())
                + driven * (noise.drift().position() + mayTurn / 2);
        return moved <= mayMove + POSE_TOLERANCE && turned <= mayTurn + POSE_TOLERANCE
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the localiser moved the pose by %.2f m and %.1f deg, but noise.localisation allows only %.2f m and %.1f deg",
                        moved,
                        Math.toDegrees(turned),
                        mayMove,
                        Math.toDegrees(mayTurn)));
    }
}
