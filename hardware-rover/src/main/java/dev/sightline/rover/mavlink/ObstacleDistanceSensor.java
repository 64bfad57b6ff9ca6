package dev.sightline.rover.mavlink;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.link.Backend;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.RangeFan;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.ObstacleDistance;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads the OBSTACLE_DISTANCE messages of any component of the rover. */
public final class ObstacleDistanceSensor extends FeedSensor {
    public static final String TYPE = "obstacle-distance";

    /** What the angles of a scan are taken from. */
    public enum Alignment {
        BODY,
        NORTH
    }

    /** The keys of the {@code obstacle-distance} sensor. */
    public record Settings(
            @Setting(
                    about =
                            "What a scan that is not labelled BODY_FRD is aligned to. Unset, it is north, with a warning.")
            @Nullable
            Alignment frame,

            @Setting(
                    about =
                            "Whether the angles run anticlockwise, as when mavros passes on a ROS scan. Unset, they do not.")
            @Nullable
            Boolean upsideDown,

            @Setting(about = RangeFan.ABOUT_OFFSET, byDefault = "0", unit = "deg", min = -360, max = 360)
            double angleOffsetDeg,

            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency,

            @Setting(
                    about =
                            "The MAVLink component whose scans these are; any by default. Several sensors need one each.",
                    min = 1,
                    max = 255)
            @Nullable
            Integer component) {}

    private final Settings settings;
    private final Context context;

    public ObstacleDistanceSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        MavlinkLink link = MavlinkLink.of(backend, TYPE);
        ScanFeed feed = ScanFeed.watchedBy(
                link.telemetry(),
                "OBSTACLE_DISTANCE" + (settings.component() == null ? "" : " from component " + settings.component()),
                settings.latency(),
                context);
        link.subscribe(new ScanSource<>(
                ObstacleDistance.class,
                false,
                settings.component() == null ? OptionalInt.empty() : OptionalInt.of(settings.component()),
                "OBSTACLE_DISTANCE reaches this link; for a lidar on the autopilot itself, set sensor.type to "
                        + ProximitySensor.TYPE,
                message -> feed.offerFrom(() -> decode(message, link.telemetry()))));
        return feed;
    }

    /** The rover does not move without a scan, so the warnings come before any motion. */
    SensorReading decode(ObstacleDistance message, Telemetry telemetry) {
        boolean labelledBody = message.frame().entry() == MavFrame.MAV_FRAME_BODY_FRD;
        if (!labelledBody && settings.frame() == null) {
            telemetry.warnOnce("sensor.frame is not set, so OBSTACLE_DISTANCE is read as aligned to north, as its"
                    + " label says; mavros gives that label to scans of the body too, and needs frame: body");
        }
        if (!labelledBody && settings.frame() == Alignment.BODY && settings.upsideDown() == null) {
            telemetry.warnOnce("sensor.upside_down is not set, so OBSTACLE_DISTANCE is read clockwise; mavros keeps"
                    + " the anticlockwise angles of an upright ROS scanner, and then needs upside_down: true");
        }
        boolean body = labelledBody || settings.frame() == Alignment.BODY;
        double offset = Math.toRadians(settings.angleOffsetDeg()) + (body ? 0 : Math.PI / 2);
        return new SensorReading(
                1e-6 * message.timeUsec().doubleValue(),
                MavlinkMessages.obstacleDistance(message)
                        .mounted(Objects.requireNonNullElse(settings.upsideDown(), false), offset),
                body ? SensorReading.Zero.BODY : SensorReading.Zero.FIXED_FRAME,
                true);
    }
}
