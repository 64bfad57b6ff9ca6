package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.Context;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.DepthImageSensor;
import dev.sightline.perception.depth.DepthProjection;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a depth camera's sensor_msgs/Image and CameraInfo topics, and projects each image to a scan. */
final class DepthTopics extends FeedSensor {
    /** Intrinsics hardly ever change, s. */
    private static final double INFO_INTERVAL = 1;
    /** Plans bear with a blind zone that is longer than they expect by this factor. */
    private static final double BLIND_ZONE_SLACK = 1.1;

    private final DepthSettings settings;
    private final Context context;
    private final CameraFindings survey;
    private volatile String cameraFrame = "";
    private volatile @Nullable Intrinsics camera;
    private volatile @Nullable DepthProjection projection;

    DepthTopics(DepthSettings settings, Context context) {
        this.settings = settings;
        this.context = context;
        survey = new CameraFindings(settings.imageTopic(), settings.rig(), context);
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        RosbridgeLink link = RosbridgeLink.of(backend, DepthImageSensor.TYPE);
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), settings.imageTopic(), settings.latency(), context);
        link.mount(SensorMount.ofCamera(settings, context.view().mount()));
        link.telemetry().reportWith(this::findings);
        link.telemetry().reportWith(survey::findings);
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
                        feed.offerFrom(() -> project(message, known, link.telemetry()));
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
                        + (int) Math.toDegrees(opening)));
    }

    private SensorReading project(JsonNode message, Intrinsics known, Telemetry telemetry) {
        DepthImage image =
                settings.compressed() ? CompressedDepth.read(message, known) : RosMessages.depthImage(message, known);
        survey.observe(image, known);
        DepthProjection current = projection;
        if (current == null || !current.camera().equals(known)) {
            current = new DepthProjection(
                    known, settings.rig(), context.view(), context.robot().maxSlope());
            projection = current;
            if (current.blindZone() > BLIND_ZONE_SLACK * context.view().minRange()) {
                telemetry.warnOnce(settings.imageTopic() + " shows both the floor and the robot's top only from "
                        + MessageText.number(current.blindZone())
                        + " m on; set sensor.min_range to that, so that plans do not count on seeing nearer");
            }
        }
        Scan scan = current.project(image, 0, Pose.ORIGIN);
        survey.observe(scan);
        scan.fault().ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        return SensorReading.ofCamera(RosFields.stamp(message), scan);
    }
}
