package dev.sightline.rover.ros;

import static dev.sightline.rover.ros.RosFields.count;
import static dev.sightline.rover.ros.RosFields.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.scan.RangeFan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Translates between ROS messages and Sightline's values. A malformed message throws IllegalArgumentException. */
final class RosMessages {
    private RosMessages() {}

    /** A nav_msgs/Odometry, whose twist is in the body's frame. */
    static Odometry odometry(JsonNode message) {
        return new Odometry(
                RosFields.stamp(message),
                pose(message, "/pose/pose"),
                number(message, "/twist/twist/linear/x"),
                number(message, "/twist/twist/angular/z"));
    }

    /** The geometry_msgs/Pose at a place in a message. Its heading is NaN if its quaternion is no rotation. */
    static Pose pose(JsonNode message, String at) {
        double x = number(message, at + "/orientation/x");
        double y = number(message, at + "/orientation/y");
        double z = number(message, at + "/orientation/z");
        double w = number(message, at + "/orientation/w");
        boolean isRotation = Math.abs(x * x + y * y + z * z + w * w - 1) < 0.1;
        double heading = isRotation ? Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z) : Double.NaN;
        return new Pose(number(message, at + "/position/x"), number(message, at + "/position/y"), heading);
    }

    /** A sensor_msgs/LaserScan. With {@code fullTurn}, the beams that it leaves out of a turn count as NaN. */
    static RangeFan laserScan(JsonNode message, NoReturn noReturn, boolean fullTurn) {
        double min = number(message, "/range_min");
        double max = number(message, "/range_max");
        double step = number(message, "/angle_increment");
        double[] sent = RosFields.floats(message, "ranges");
        int turn = fullTurn && RangeFan.isStep(step) ? (int) Math.round(2 * Math.PI / Math.abs(step)) : 0;
        double[] values = Arrays.copyOf(sent, Math.max(sent.length, turn));
        Arrays.fill(values, sent.length, values.length, Double.NaN);
        return new RangeFan(number(message, "/angle_min"), step, min, max, noReturn.interpret(values, step, min, max));
    }

    /** A sensor_msgs/CameraInfo. */
    static Intrinsics cameraInfo(JsonNode message) {
        String matrix = message.has("K") ? "/K/" : "/k/";
        return new Intrinsics(
                count(message, "width"),
                count(message, "height"),
                number(message, matrix + 0),
                number(message, matrix + 4),
                number(message, matrix + 2),
                number(message, matrix + 5));
    }

    /** A sensor_msgs/Image of depths (REP 118). */
    static DepthImage depthImage(JsonNode message, Intrinsics camera) {
        int width = count(message, "width");
        int height = count(message, "height");
        checkSize(width, height, camera);
        String encoding = message.path("encoding").asText();
        int size = switch (encoding) {
            case "32FC1" -> Float.BYTES;
            case "16UC1", "mono16" -> Short.BYTES;
            default ->
                throw new IllegalArgumentException(
                        "its encoding is " + MessageText.quoted(encoding) + ", not 32FC1 or 16UC1");
        };
        int stride = count(message, "step");
        ByteBuffer data = RosFields.bytes(message, "data")
                .order(message.path("is_bigendian").asBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (stride < width * size || data.limit() < (long) stride * height) {
            throw new IllegalArgumentException("the image has too few bytes");
        }
        return size == Float.BYTES
                ? (column, row) -> data.getFloat(row * stride + column * size)
                : (column, row) -> 0.001 * Short.toUnsignedInt(data.getShort(row * stride + column * size));
    }

    static void checkSize(int width, int height, Intrinsics camera) {
        if (width != camera.width() || height != camera.height()) {
            throw new IllegalArgumentException("the image is " + width + " x " + height + ", but its CameraInfo says "
                    + camera.width() + " x " + camera.height());
        }
    }

    static ObjectNode twist(Command command) {
        ObjectNode twist = JsonNodeFactory.instance.objectNode();
        twist.putObject("linear").put("x", command.speed()).put("y", 0.0).put("z", 0.0);
        twist.putObject("angular").put("x", 0.0).put("y", 0.0).put("z", command.yawRate());
        return twist;
    }

    static ObjectNode twistStamped(Command command, double stamp, String frame, boolean ros1) {
        ObjectNode stamped = JsonNodeFactory.instance.objectNode();
        stamped.set("header", header(stamp, frame, ros1));
        return stamped.set("twist", twist(command));
    }

    static ObjectNode header(double stamp, String frame, boolean ros1) {
        ObjectNode header = JsonNodeFactory.instance.objectNode();
        long seconds = (long) Math.floor(stamp);
        header.put("frame_id", frame)
                .putObject("stamp")
                .put(ros1 ? "secs" : "sec", seconds)
                .put(ros1 ? "nsecs" : "nanosec", (long) ((stamp - (double) seconds) * 1e9));
        return header;
    }
}
