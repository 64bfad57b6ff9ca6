package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.WallClock;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Transforms as robot_state_publisher and AMCL send them. */
class TfTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    static final RosbridgeSettings SETTINGS = new RosbridgeSettings(
            "ws://127.0.0.1:1",
            "/cmd_vel",
            RosbridgeSettings.CommandType.TWIST,
            "base_link",
            "/odom",
            OdometryFrame.START,
            new RosbridgeSettings.Tf("/tf", "/tf_static", "map"),
            null,
            RosbridgeSettings.Encoding.CBOR,
            1 << 20,
            false,
            Fixtures.LIMITS);
    private static final double HALF = Math.sqrt(0.5);

    private final TfTree tree = new TfTree();

    /** The pose is x, y, z and the quaternion's x, y, z, w. */
    private static ObjectNode transform(String parent, String child, double... pose) {
        ObjectNode message = JSON.createObjectNode();
        ObjectNode stamped = message.putArray("transforms").addObject().put("child_frame_id", child);
        stamped.putObject("header").put("frame_id", parent);
        stamped.withObject("/transform/translation")
                .put("x", pose[0])
                .put("y", pose[1])
                .put("z", pose[2]);
        stamped.withObject("/transform/rotation")
                .put("x", pose[3])
                .put("y", pose[4])
                .put("z", pose[5])
                .put("w", pose[6]);
        return message;
    }

    private void fix(String parent, String child, double... pose) {
        tree.staticTopic("/tf_static").handler().accept(transform(parent, child, pose));
    }

    private Map<String, Object> laserKeys(String frame) {
        var settings = new LaserScanSensor.Settings("/scan", false, null, null, false, true, null, null);
        return SensorMount.ofLaser(settings, Pose.ORIGIN)
                .keys()
                .apply(tree.lookup("base_link", frame).orElseThrow().pose());
    }

    private Map<String, Object> cameraKeys(String frame) {
        var settings = new DepthSettings(
                "/image",
                false,
                "/info",
                0.15,
                0,
                0,
                true,
                0.05,
                0.25,
                0.2,
                null,
                15,
                null,
                CameraSimulator.Model.STEREO);
        return SensorMount.ofCamera(settings, Pose.ORIGIN)
                .keys()
                .apply(tree.lookup("base_link", frame).orElseThrow().pose());
    }

    @Test
    void aTurnedLidarOnATowerGivesItsOffset() {
        fix("/base_link", "tower", 0.1, 0, 0.1, 0, 0, HALF, HALF);
        fix("tower", "/lidar", 0.05, 0.14, 0.1, 0, 0, 0, 1);
        assertThat(laserKeys("lidar"))
                .isEqualTo(Map.of("mount.x", -0.04, "mount.y", 0.05, "angle_offset_deg", 90.0, "upside_down", false));
    }

    @Test
    void framesOnTwoBranchesAreRelatedThroughTheirParent() {
        fix("chassis", "base_link", 1, 0, 0, 0, 0, HALF, HALF);
        fix("chassis", "lidar", 1, 0.3, 0, 0, 1, 0, 0);
        assertThat(laserKeys("lidar"))
                .isEqualTo(Map.of("mount.x", 0.3, "mount.y", 0.0, "angle_offset_deg", 90.0, "upside_down", true));
    }

    @Test
    void aTiltedLidarIsRefused() {
        fix("base_link", "lidar", 0, 0, 0, 0, Math.sin(Math.toRadians(5)), 0, Math.cos(Math.toRadians(5)));
        assertThatThrownBy(() -> laserKeys("lidar")).hasMessageContaining("tilted by 10.00 deg");
    }

    @Test
    void aCameraIsPlacedByItsOpticalFrameOnly() {
        fix("base_link", "bracket", 0.2, 0, 0.3, 0, Math.sin(Math.toRadians(5)), 0, Math.cos(Math.toRadians(5)));
        fix("bracket", "camera_link", 0, 0.02, 0, Math.sin(Math.toRadians(2)), 0, 0, Math.cos(Math.toRadians(2)));
        fix("camera_link", "optical", 0, 0, 0, -0.5, 0.5, -0.5, 0.5);
        assertThat(cameraKeys("optical"))
                .isEqualTo(Map.of(
                        "mount.x",
                        0.2,
                        "mount.y",
                        0.02,
                        "mount.heading_deg",
                        0.0,
                        "height",
                        0.3,
                        "pitch_deg",
                        10.0,
                        "roll_deg",
                        4.0));
        assertThatThrownBy(() -> cameraKeys("camera_link")).hasMessageContaining("no optical frame");
    }

    @Test
    void loopsAndInvalidTransformsLeadNowhere() {
        fix("a", "b", 0, 0, 0, 0, 0, 0, 1);
        fix("b", "a", 0, 0, 0, 0, 0, 0, 1);
        assertThatThrownBy(() -> fix("base_link", "c", 0, 0, 0, 0, 0, 0, 0)).hasMessageContaining("\"c\"");
        assertThatThrownBy(() -> fix("base_link", "c", Double.NaN, 0, 0, 0, 0, 0, 1))
                .hasMessageContaining("invalid");
        assertThat(tree.lookup("base_link", "a")).isEmpty();
        assertThat(tree.lookup("base_link", "c")).isEmpty();
    }

    @Test
    void aLocaliserThatIsMissingOrFallsSilentHoldsTheRover() {
        var localiser = new TfLocaliser(SETTINGS, new Noise.Localisation(0.1, 0.1, 1));
        List<Subscription> topics = localiser.subscriptions(WallClock.CLOCK);
        localiser.follow("odom");
        assertThat(localiser.trouble(0)).get().asString().contains("/tf has no transform from map to \"odom\"");

        double before = WallClock.now();
        topics.get(0).handler().accept(transform("map", "odom", 1, 2, 0, 0, 0, HALF, HALF));
        assertThat(localiser.trouble(before + 2)).isEmpty();
        Fixtures.assertNear(localiser.odometryInMap(), 1, 2, Math.PI / 2);
        assertThat(localiser.trouble(WallClock.now() + 3)).get().asString().contains("noise.localisation.period");

        topics.get(1).handler().accept(transform("map", "odom", 0, 0, 0, 0, 0, 0, 1));
        assertThat(localiser.trouble(WallClock.now() + 1000))
                .as("a static one never goes stale")
                .isEmpty();
    }

    @Test
    void aFrameWithTwoStaticPlacesIsDisputed() {
        Consumer<JsonNode> latched = tree.staticTopic("/tf_static").handler();
        latched.accept(transform("plate", "laser", 0.1, 0, 0, 0, 0, 0, 1));
        latched.accept(transform("base", "plate", 0, 0, 0, 0, 0, 0, 1));
        latched.accept(transform("base", "plate", 0, 0, 0, 0, 0, 0, 1));
        assertThat(tree.disputeAbove("laser")).isEmpty();

        latched.accept(transform("base", "plate", 0, 0, 0, 0, 0, 1, 0));
        assertThat(tree.disputeAbove("laser")).contains("plate");
    }
}
