package dev.sightline.doctor;

import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.input.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Checks the reported speed against the reported pose. Some drivers send their command back as the speed, which would make any
 * base look perfect.
 */
final class TwistCheck {
    /** The two are compared over this long, s. */
    private static final double WINDOW = 2;

    /** They may differ by this, m, and this share of the way, besides the declared position error. */
    private static final double TOLERANCE = 0.03;

    private static final double SHARE = 0.1;

    /** A measured speed may be smoothed over this long, s. */
    private static final double SMOOTHING = 0.1;

    /** A report, with the metres so far by which the pose has outrun the speed, and that it has driven. */
    private record Sample(double time, Pose pose, double speed, double lead, double driven) {}

    private final double jitter;
    private final Deque<Sample> recent = new ArrayDeque<>();

    TwistCheck(Noise noise) {
        jitter = 2 * noise.position();
    }

    /** Takes a report in a frame that does not jump, and throws a BackendFault if it belies those before. */
    void observe(double time, Pose pose, double speed) {
        Sample last = recent.isEmpty() ? new Sample(time, pose, speed, 0, 0) : recent.getLast();
        double bySpeed = (last.speed() + speed) / 2 * (time - last.time());
        double byPose = last.pose().inverse().compose(pose).x();
        var now = new Sample(time, pose, speed, last.lead() + byPose - bySpeed, last.driven() + Math.abs(bySpeed));
        recent.removeIf(old -> old.time() < time - WINDOW);
        for (Sample old : recent) {
            double off = Math.abs(now.lead() - old.lead());
            if (off
                    > TOLERANCE
                            + jitter
                            + SHARE * (now.driven() - old.driven())
                            + SMOOTHING * Math.abs(speed - old.speed())) {
                throw new BackendFault("within " + Numbers.brief(time - old.time())
                        + " s the odometry's pose and its speed disagree by " + Numbers.brief(off)
                        + " m; the twist must be measured, and not the command sent back, so no bounds are given");
            }
        }
        recent.addLast(now);
    }
}
