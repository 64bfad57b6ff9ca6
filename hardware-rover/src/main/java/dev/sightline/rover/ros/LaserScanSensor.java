package dev.sightline.rover.ros;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.link.Backend;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import org.jspecify.annotations.Nullable;

/** Reads a sensor_msgs/LaserScan topic. */
public final class LaserScanSensor extends FeedSensor {
    public static final String TYPE = "laser-scan";

    /** The keys of the {@code laser-scan} sensor. */
    public record Settings(
            @Setting(about = "The sensor_msgs/LaserScan topic.", byDefault = "/scan")
            String topic,

            @Setting(
                    about = "Whether the scanner hangs upside down, so that its angles run clockwise.",
                    byDefault = "false")
            boolean upsideDown,

            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency) {}

    private final Settings settings;
    private final Context context;

    public LaserScanSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        RosbridgeLink link = RosbridgeLink.of(backend, TYPE);
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), settings.topic(), settings.latency(), context);
        link.subscribe(new Subscription(
                settings.topic(),
                "sensor_msgs/LaserScan",
                true,
                0,
                message -> feed.offerFrom(() -> new SensorReading(
                        RosFields.stamp(message), RosMessages.laserScan(message, settings.upsideDown())))));
        return feed;
    }
}
