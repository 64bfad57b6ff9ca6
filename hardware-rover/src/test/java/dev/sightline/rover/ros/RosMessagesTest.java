package dev.sightline.rover.ros;

import static dev.sightline.rover.drive.Fixtures.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.scan.RangeFan;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosMessagesTest {
    private static final Intrinsics CAMERA = new Intrinsics(2, 2, 1, 1, 0.5, 0.5);

    private static ObjectNode json(String text) throws IOException {
        return (ObjectNode) new ObjectMapper().readTree(text.replace('\'', '"'));
    }

    private static JsonNode odometry(String stamp, String x, double w) throws IOException {
        return json("{'header': {'stamp': " + stamp + "}, 'pose': {'pose': {'position': {'x': " + x + ", 'y': 2},"
                + " 'orientation': {'x': 0, 'y': 0, 'z': " + w + ", 'w': " + w + "}}},"
                + " 'twist': {'twist': {'linear': {'x': -0.5}, 'angular': {'z': 0.25}}}}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'secs': 7, 'nsecs': 500000000}", "{'sec': 7, 'nanosec': 500000000}"})
    void readsOdometryOfRos1AndRos2(String stamp) throws IOException {
        Odometry odometry = RosMessages.odometry(odometry(stamp, "1", Math.sqrt(0.5)));
        assertNear(odometry.pose(), 1, 2, Math.PI / 2);
        assertThat(List.of(odometry.stamp(), odometry.speed(), odometry.yawRate()))
                .containsExactly(7.5, -0.5, 0.25);
    }

    @Test
    void nullAndAnEmptyQuaternionAreNanButTextIsMalformed() throws IOException {
        String stamp = "{'sec': 7, 'nanosec': 0}";
        Pose pose = RosMessages.odometry(odometry(stamp, "null", 0)).pose();
        assertThat(pose.x()).isNaN();
        assertThat(pose.heading()).isNaN();
        assertThatThrownBy(() -> RosMessages.odometry(odometry(stamp, "'one'", 1)))
                .hasMessageContaining("position/x is not a number");
    }

    @Test
    void readsPackedRangesByRep117() throws IOException {
        ByteBuffer packed = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        packed.asFloatBuffer()
                .put(new float[] {1.5f, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.NaN, 0, 11});
        ObjectNode message = json("{'angle_min': -0.25, 'angle_increment': 0.1, 'range_min': 0, 'range_max': 10}");
        double[] expected = {1.5, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, Double.NaN, Double.NaN
        };
        assertThat(RosMessages.laserScan(message.put("ranges", packed.array()), NoReturn.INFINITY, false))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(new RangeFan(-0.25, 0.1, 0, 10, expected));
    }

    @Test
    void nullInJsonIsInvalidAndAnUpsideDownScannerIsMirrored() throws IOException {
        JsonNode message = json(
                "{'angle_min': 0, 'angle_increment': 0.5, 'range_min': 0.1, 'range_max': 10, 'ranges': [1, null]}");
        assertThat(RosMessages.laserScan(message, NoReturn.INFINITY, false).mounted(true, 0))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(new RangeFan(-0.5, 0.5, 0.1, 10, new double[] {Double.NaN, 1}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"K", "k"})
    void readsIntrinsicsAndRefusesAnUncalibratedCamera(String key) throws IOException {
        String info = "{'width': 4, 'height': 3, '" + key + "': ";
        assertThat(RosMessages.cameraInfo(json(info + "[5, 0, 2, 0, 6, 1, 0, 0, 1]}")))
                .isEqualTo(new Intrinsics(4, 3, 5, 6, 2, 1));
        assertThatThrownBy(() -> RosMessages.cameraInfo(json(info + "[0, 0, 0, 0, 0, 0, 0, 0, 0]}")))
                .hasMessageContaining("not calibrated");
    }

    @Test
    void readsBigEndianMillimetresWithPaddedRowsFromBase64() throws IOException {
        byte[] data = {0, 0, 3, (byte) 0xe8, 9, 9, (byte) 0x9c, 0x40, 0, 1, 9, 9};
        ObjectNode image = json("{'width': 2, 'height': 2, 'encoding': '16UC1', 'is_bigendian': 1, 'step': 6}")
                .put("data", Base64.getEncoder().encodeToString(data));
        DepthImage depth = RosMessages.depthImage(image, CAMERA);
        assertThat(List.of(depth.depth(0, 0), depth.depth(1, 0), depth.depth(0, 1)))
                .containsExactly(0.0, 1.0, 40.0);
        assertThatThrownBy(() -> RosMessages.depthImage(image.deepCopy().put("step", 8), CAMERA))
                .hasMessageContaining("too few bytes");
        assertThatThrownBy(() -> RosMessages.depthImage(image.deepCopy().put("encoding", "rgb8"), CAMERA))
                .hasMessageContaining("rgb8");
        assertThatThrownBy(() -> RosMessages.depthImage(image.deepCopy().put("width", 1), CAMERA))
                .hasMessageContaining("CameraInfo");
    }

    @Test
    void stampsCommandsInTheServersDialect() {
        Command command = new Command(0.5, -0.25);
        JsonNode ros2 = RosMessages.twistStamped(command, 7.5, "base_link", false);
        assertThat(ros2.at("/header/stamp")).hasToString("{\"sec\":7,\"nanosec\":500000000}");
        assertThat(ros2.at("/twist/angular/z").doubleValue()).isEqualTo(-0.25);
        assertThat(RosMessages.twistStamped(command, 7.5, "base_link", true)
                        .at("/header/stamp/secs")
                        .intValue())
                .isEqualTo(7);
    }
}
