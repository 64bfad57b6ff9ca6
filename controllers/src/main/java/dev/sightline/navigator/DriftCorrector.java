package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Scan;
import java.util.Optional;

/**
 * Stands in for a localiser where odometry drifts and there is none. While the odometry alone can vouch for arrival it
 * is left alone. From then on the {@link ScanMatcher}'s estimate is applied, in jumps like a localiser's.
 */
final class DriftCorrector {
    /** Smaller corrections are left to add up, since each jump disturbs the map, m. */
    private static final double LEAST_JUMP = 0.03;

    private final Optional<ScanMatcher> matcher;
    private final Odometer odometer;
    private final double reach;
    private double tolerable;
    private Pose frame = Pose.ORIGIN;

    /** Before the first scan, while the map holds only what is known. */
    DriftCorrector(Context context, DriftCorrection correction, Mapper mapper, Odometer odometer) {
        this.odometer = odometer;
        boolean needed = correction == DriftCorrection.SCAN_MATCHING
                && context.noise().localisation().isEmpty()
                && odometer.mapCanSlip();
        matcher =
                needed ? Optional.of(new ScanMatcher(context, mapper.snapshot().obstacles())) : Optional.empty();
        reach = SensorSuite.range(context.views());
        aimAt(context.mission().goal());
    }

    /** The goal's tolerance says how much drift can be left alone. */
    void aimAt(Goal goal) {
        tolerable = goal.tolerance() - ArrivalPolicy.leastRadius(goal);
    }

    /** Takes in a scan as the sensor gave it. */
    void observe(Scan scan) {
        if (matcher.isEmpty()) {
            return;
        }
        matcher.get().update(scan);
        Pose sensor = scan.origin();
        Pose estimate = matcher.get().frame().compose(sensor);
        Pose applied = frame.compose(sensor);
        double change = applied.distanceTo(estimate.x(), estimate.y())
                + reach * Math.abs(Angles.wrap(estimate.heading() - applied.heading())) / 2;
        double drift = odometer.driftAt(sensor.x(), sensor.y());
        if (drift > tolerable
                && change > LEAST_JUMP
                && estimate.distanceTo(sensor.x(), sensor.y()) <= drift + LEAST_JUMP) {
            frame = matcher.get().frame();
        }
    }

    Tick corrected(Tick tick) {
        return frame.equals(Pose.ORIGIN)
                ? tick
                : new Tick(
                        tick.time(),
                        Frames.shifted(tick.state(), frame),
                        tick.yawRate(),
                        tick.hold(),
                        tick.contact(),
                        tick.age(),
                        frame.compose(tick.odometryFrame()));
    }

    Scan corrected(Scan scan) {
        return frame.equals(Pose.ORIGIN) ? scan : scan.at(scan.time(), frame.compose(scan.origin()));
    }
}
