package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.Backend;
import dev.sightline.rover.scan.CameraRig;
import dev.sightline.rover.scan.DepthImage;
import dev.sightline.rover.scan.DepthProjection;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.Intrinsics;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a depth camera's sensor_msgs/Image and CameraInfo topics, and projects each image to a scan. */
public final class DepthImageSensor extends FeedSensor {
    public static final String TYPE = "depth-image";

    private static final String COMPRESSED = "/compressedDepth";

    /** Intrinsics hardly ever change, s. */
    private static final double INFO_INTERVAL = 1;

    /** The keys of the {@code depth-image} sensor. */
    public record Settings(
            @Setting(
                    about = "The rectified depth image, in 32FC1 or 16UC1.",
                    byDefault = "/camera/depth/image_rect_raw")
            String topic,

            @Setting(
                    about = "Whether to read that topic's compressedDepth, in PNG or RVL, in its place.",
                    byDefault = "false")
            boolean compressed,

            @Setting(about = "Its sensor_msgs/CameraInfo.", byDefault = "/camera/depth/camera_info")
            String infoTopic,

            @Setting(about = "The lens's height above the floor.", byDefault = "0.15", unit = "m", positive = true)
            double height,

            @Setting(about = "How far the camera looks down.", byDefault = "0", unit = "deg", min = -45, max = 45)
            double pitchDeg,

            @Setting(
                    about = "How far its right side is down; 180 is upside down.",
                    byDefault = "0",
                    unit = "deg",
                    min = -180,
                    max = 180)
            double rollDeg,

            @Setting(
                    about = "Whether TF gives mount, pitch_deg, roll_deg and, if it has base_footprint, height.",
                    byDefault = "false")
            boolean mountFromTf,

            @Setting(about = "What is lower than this is floor.", byDefault = "0.05", unit = "m", positive = true)
            double minHeight,

            @Setting(
                    about = "What is higher than this passes over the rover.",
                    byDefault = "0.25",
                    unit = "m",
                    positive = true)
            double maxHeight,

            @Setting(
                    about = "Invalid pixels that could hide nothing taller than this are overlooked.",
                    byDefault = "0.02",
                    unit = "m",
                    min = 0)
            double maxHole,

            @Setting(
                    about = "The most images a second that the server is to send.",
                    byDefault = "15",
                    unit = "Hz",
                    positive = true)
            double maxRate,

            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency) {
        public Settings {
            if (maxHeight - minHeight <= maxHole) {
                throw new SetupException("max_height must be above min_height by more than max_hole");
            }
        }

        /** image_transport's name for the topic that is read. */
        String imageTopic() {
            return compressed && !topic.endsWith(COMPRESSED) ? topic + COMPRESSED : topic;
        }

        CameraRig rig() {
            return new CameraRig(
                    height, Math.toRadians(pitchDeg), Math.toRadians(rollDeg), minHeight, maxHeight, maxHole);
        }
    }

    private final Settings settings;
    private final Context context;
    private volatile String cameraFrame = "";
    private volatile @Nullable Intrinsics camera;
    private volatile @Nullable DepthProjection projection;

    public DepthImageSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        RosbridgeLink link = RosbridgeLink.of(backend, TYPE);
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), settings.imageTopic(), settings.latency(), context);
        link.mount(SensorMount.ofCamera(settings, context.view().mount()));
        link.telemetry().reportWith(this::findings);
        link.subscribe(
                new Subscription(settings.infoTopic(), "sensor_msgs/CameraInfo", false, INFO_INTERVAL, message -> {
                    cameraFrame = RosFields.frame(message);
                    camera = RosMessages.cameraInfo(message);
                }));
        link.subscribe(new Subscription(
                settings.imageTopic(),
                settings.compressed() ? "sensor_msgs/CompressedImage" : "sensor_msgs/Image",
                true,
                1 / settings.maxRate(),
                message -> {
                    Intrinsics known = camera;
                    if (known == null) {
                        feed.explain("no valid CameraInfo has come from " + settings.infoTopic());
                    } else {
                        if (!RosFields.frame(message).equals(cameraFrame)) {
                            link.telemetry()
                                    .warnOnce(
                                            settings.imageTopic() + " and " + settings.infoTopic()
                                                    + " name different frames; if they are different cameras, the scans and a mount from TF are wrong");
                        }
                        feed.offerFrom(() -> project(message, known));
                    }
                }));
        return feed;
    }

    /** The scan is cut to the declared view, so only the image tells how wide that may be. */
    private List<Finding> findings() {
        Intrinsics known = camera;
        if (known == null) {
            return List.of();
        }
        double opening = 2 * Math.atan(Math.min(known.cx(), known.width() - 1 - known.cx()) / known.fx());
        return List.of(Finding.note(
                settings.infoTopic(),
                known.width() + " x " + known.height()
                        + " pixels, of which the scan takes sensor.fov_deg; a level camera allows "
                        + (int) Math.toDegrees(opening) + ". A pixel without a depth clears nothing"));
    }

    private SensorReading project(JsonNode message, Intrinsics known) {
        DepthImage image =
                settings.compressed() ? CompressedDepth.read(message, known) : RosMessages.depthImage(message, known);
        DepthProjection current = projection;
        if (current == null || !current.camera().equals(known)) {
            current = new DepthProjection(known, settings.rig(), context.view());
            projection = current;
        }
        return new SensorReading(RosFields.stamp(message), current.project(image));
    }
}
