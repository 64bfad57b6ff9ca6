package dev.sightline.rover.scan;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.Telemetry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A rover that stands facing east, and the scan that it makes of a reading stamped 1 s. */
public final class ScanBench {
    public final Context context;
    public final Telemetry telemetry;
    public final List<String> warnings = new ArrayList<>();

    public ScanBench(FieldOfView view) {
        context = Fixtures.context(view);
        telemetry = new Telemetry("test://", Fixtures.LIMITS, context);
        telemetry.warnTo(warnings::add);
        telemetry.connected();
        telemetry.poses().accept(new Odometry(1, Pose.ORIGIN, 0, 0), 1);
        telemetry.poses().anchor(OdometryFrame.START, Fixtures.MISSION);
    }

    /** Empty if the rover would hold. */
    public Optional<Scan> scanOf(SensorReading reading) {
        ScanFeed feed = ScanFeed.watchedBy(telemetry, "the sensor", null, context);
        feed.offer(reading, 1);
        return feed.trouble(1).isPresent()
                ? Optional.empty()
                : feed.take(new Tick(1, RobotState.atRest(Pose.ORIGIN), 0, Optional.empty(), false), 1);
    }

    /** The reading of the beam nearest to a bearing. */
    public static double rangeAt(Scan scan, double bearingDeg) {
        return scan.range((int) Math.round((Math.toRadians(bearingDeg) - scan.bearing(0)) / scan.bearingStep()));
    }
}
