package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Scan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Puts each scan in the frame of the tick in hand. If the localiser has made corrections since a scan was taken, its origin
 * may be with any number of them. The reading that agrees best with the odometry is taken, and the scan proves less by
 * as much as that can be wrong.
 */
final class ScanAligner {
    /** A stamp this near to a tick is that tick's, s. */
    private static final double ROUNDING = 1e-6;
    /** An origin that is this far from the odometry's, besides their errors, does not agree with it, m and rad. */
    private static final double AGREEMENT = 0.01;

    /** A scan, and how far its origin may be off besides the declared noise. */
    record Aligned(Scan scan, double metresOff, double radiansOff) {}

    /** Where the odometry has something, in its own frame, and the most that interpolating adds to its error. */
    private record Estimate(Pose pose, double metres, double radians) {}

    private final Context context;
    private final Noise noise;
    /** From the last before the oldest scan that may yet come. */
    private final List<Tick> ticks = new ArrayList<>();

    private final List<Scan> early = new ArrayList<>();

    ScanAligner(Context context) {
        this.context = context;
        noise = context.noise();
    }

    /**
     * The scans, new or kept, whose frames the ticks so far have given. With a localiser, one that is newer than its tick
     * waits for the next, and one from before the first is dropped.
     */
    List<Scan> due(Tick tick, List<Scan> scans) {
        ticks.add(tick);
        while (ticks.size() > 1 && ticks.get(1).time() < tick.time() - ScanAges.STALE) {
            ticks.remove(0);
        }
        if (noise.localisation().isEmpty()) {
            return scans;
        }
        List<Scan> due = new ArrayList<>(early);
        early.clear();
        for (Scan scan : scans) {
            if (scan.time() >= ticks.get(0).time() - ROUNDING) {
                (scan.time() > tick.time() + ROUNDING ? early : due).add(scan);
            }
        }
        return due;
    }

    /** For scans that are {@link #due} at this tick. */
    List<Aligned> align(Tick tick, List<Scan> scans) {
        return scans.stream().map(scan -> align(scan, tick.odometryFrame())).toList();
    }

    private Aligned align(Scan scan, Pose frame) {
        List<Pose> readings = framesSince(scan.time()).stream()
                .map(then -> then.inverse().compose(scan.origin()))
                .toList();
        if (readings.size() == 1) {
            return new Aligned(scan, 0, 0);
        }
        Estimate expected = sensorAt(scan);
        double range = SensorSuite.range(context.views());
        Pose best = Collections.min(
                readings,
                Comparator.comparingDouble(
                        reading -> metres(reading, expected.pose()) + range * radians(reading, expected.pose())));
        double metresOff = 0;
        double radiansOff = 0;
        for (Pose reading : readings) {
            metresOff = Math.max(metresOff, metres(reading, best));
            radiansOff = Math.max(radiansOff, radians(reading, best));
        }
        // A sensor that is not on its declared mount disagrees, and then the odometry rules out no reading.
        if (agrees(best, expected)) {
            metresOff = Math.min(metresOff, metres(best, expected.pose()) + expected.metres());
            radiansOff = Math.min(radiansOff, radians(best, expected.pose()) + expected.radians());
        }
        return new Aligned(scan.at(scan.time(), frame.compose(best)), metresOff, radiansOff);
    }

    /** Each frame that the localiser has given, from the last tick at or before a time. */
    private List<Pose> framesSince(double time) {
        int first = ticks.size() - 1;
        while (first > 0 && ticks.get(first).time() > time + ROUNDING) {
            first--;
        }
        return ticks.subList(first, ticks.size()).stream()
                .map(Tick::odometryFrame)
                .distinct()
                .toList();
    }

    private boolean agrees(Pose origin, Estimate expected) {
        double swing = noise.heading() * SensorSuite.mountOffset(context.views());
        return metres(origin, expected.pose()) <= AGREEMENT + 2 * (noise.position() + swing) + expected.metres()
                && radians(origin, expected.pose()) <= AGREEMENT + 2 * noise.heading() + expected.radians();
    }

    private Estimate sensorAt(Scan scan) {
        Estimate robot = robotAt(scan.time());
        Pose mount = context.views().get(scan.sensor()).mount();
        return new Estimate(
                robot.pose().compose(mount),
                robot.metres() + robot.radians() * mount.distanceTo(0, 0),
                robot.radians());
    }

    /** Between the reports on either side of a time; or, if all are on one side, at the nearest. */
    private Estimate robotAt(double time) {
        Tick before = nearest(time, -1);
        Tick after = nearest(time, 1);
        Robot robot = context.robot();
        double strong = (1 + noise.speed()) * (1 + noise.actuation());
        double speed = strong * robot.maxSpeed();
        double yawRate = strong * robot.maxYawRate();
        Pose from = odometry(before);
        double since = time - measured(before);
        double until = measured(after) - time;
        if (since <= 0 || until <= 0) {
            return new Estimate(from, speed * Math.abs(since), yawRate * Math.abs(since));
        }
        Pose to = odometry(after);
        double share = since / (since + until);
        // A chord is off its curve by at most the second derivative times this.
        double bow = since * until / 2;
        return new Estimate(
                new Pose(
                        from.x() + share * (to.x() - from.x()),
                        from.y() + share * (to.y() - from.y()),
                        from.heading() + share * Angles.wrap(to.heading() - from.heading())),
                bow * (strong * robot.maxAccel() + speed * yawRate),
                bow * Math.min(strong * robot.maxYawAccel(), 4 * yawRate / (since + until)));
    }

    /** The report that was measured nearest to a time, on one side of it, -1 or 1, if any was. */
    private Tick nearest(double time, int side) {
        return Collections.min(
                ticks,
                Comparator.<Tick, Boolean>comparing(tick -> side * (measured(tick) - time) < 0)
                        .thenComparingDouble(tick -> Math.abs(measured(tick) - time)));
    }

    private static double measured(Tick tick) {
        return tick.time() - tick.age();
    }

    private static Pose odometry(Tick tick) {
        return tick.odometryFrame().inverse().compose(tick.state().pose());
    }

    private static double metres(Pose a, Pose b) {
        return a.distanceTo(b.x(), b.y());
    }

    private static double radians(Pose a, Pose b) {
        return Math.abs(Angles.wrap(a.heading() - b.heading()));
    }
}
