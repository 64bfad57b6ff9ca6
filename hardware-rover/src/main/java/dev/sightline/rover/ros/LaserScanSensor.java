package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.internal.ViewSettings;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.OutageCheck;
import dev.sightline.rover.scan.RangeFan;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a sensor_msgs/LaserScan topic. */
public final class LaserScanSensor extends FeedSensor {
    public static final String TYPE = "laser-scan";

    private static final String ONLY_ECHOES =
            "with sensor.no_return: unknown only echoes clear space; infinity, zero, nan or beyond-max lets that value clear it";

    /** The keys of the {@code laser-scan} sensor. */
    public record Settings(
            @Setting(about = "The sensor_msgs/LaserScan topic.", byDefault = "/scan")
            String topic,

            @Setting(
                    about = "Whether the scanner hangs upside down, so that its angles run clockwise.",
                    byDefault = "false")
            boolean upsideDown,

            @Setting(about = RangeFan.ABOUT_OFFSET, unit = "deg", min = -360, max = 360) @Nullable
            Double angleOffsetDeg,

            @Setting(about = "How the driver reports a beam that meets nothing. Unset, it is rep117, with a warning.")
            @Nullable
            NoReturn noReturn,

            @Setting(
                    about = "Whether the scanner sweeps a whole turn, even if its driver sends less; the rest is NaN.",
                    byDefault = "false")
            boolean fullTurn,

            @Setting(
                    about = "Whether TF gives mount.x, mount.y, angle_offset_deg and upside_down.",
                    byDefault = "false")
            boolean mountFromTf,

            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency,

            @Setting(about = ViewSettings.ABOUT_PLANE, unit = "m", positive = true, max = 10) @Nullable
            Double height)
            implements ViewSettings {
        @Override
        public FieldOfView complete(FieldOfView view) {
            return ViewSettings.inPlane(view, height);
        }
    }

    private final Settings settings;
    private final Context context;
    private final OutageCheck outages;
    private final NoReturnCensus census = new NoReturnCensus();

    public LaserScanSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
        this.outages = new OutageCheck(context);
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        RosbridgeLink link = RosbridgeLink.of(backend, TYPE);
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), settings.topic(), settings.latency(), context);
        link.mount(SensorMount.ofLaser(settings, context.view().mount()));
        link.telemetry().reportWith(() -> census.findings(settings.topic(), settings.noReturn()));
        link.subscribe(new Subscription(
                settings.topic(),
                "sensor_msgs/LaserScan",
                true,
                0,
                message -> feed.offerFrom(() -> decode(message, link.telemetry()))));
        return feed;
    }

    /** The rover does not move without a scan, so the warnings come before any motion. */
    SensorReading decode(JsonNode message, Telemetry telemetry) {
        NoReturn noReturn = Objects.requireNonNullElse(settings.noReturn(), NoReturn.REP117);
        RangeFan fan = RosMessages.laserScan(message, noReturn, settings.fullTurn());
        census.observe(message);
        if (settings.noReturn() == null) {
            telemetry.warnOnce("sensor.no_return is not set, so +Inf on " + settings.topic() + " is read as open"
                    + " space even in an outage; set it to infinity to test for one, to unknown for an RPLIDAR, or to"
                    + " rep117 to keep this");
        }
        FieldOfView view = context.view();
        if (settings.angleOffsetDeg() == null
                && fan.isFullTurn()
                && view.angle() < 2 * Math.PI
                && view.mount().heading() != 0) {
            telemetry.warnOnce("sensor.angle_offset_deg is not set, so sensor.mount.heading_deg turns the view away"
                    + " from straight ahead; if only the scanner is turned, give its angle there instead");
        }
        double offset = Math.toRadians(Objects.requireNonNullElse(settings.angleOffsetDeg(), 0.0));
        double stamp = RosFields.stamp(message);
        String doubt = noReturn == NoReturn.UNKNOWN ? ONLY_ECHOES : "";
        if (noReturn.isAmbiguous()) {
            // A narrow fan that follows REP 117 often has no echo.
            Optional<String> sign = outages.signIn(fan, stamp, noReturn != NoReturn.INFINITY || fan.isFullTurn());
            if (sign.isPresent()) {
                doubt = "a scan on " + settings.topic() + " " + sign.get() + ", which sensor.no_return: "
                        + noReturn.spelling() + " takes for an outage, so only echoes clear space; rep117 has no such"
                        + " test, for a driver that sends +Inf for open space alone";
                telemetry.warnOnce(doubt);
                fan = fan.echoesOnly();
            }
        }
        return new SensorReading(
                stamp, fan.mounted(settings.upsideDown(), offset), SensorReading.Zero.SENSOR, false, doubt);
    }
}
