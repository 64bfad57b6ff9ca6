package dev.sightline.emulator;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the rover's reports as ROS messages, in the shapes that a rosbridge server gives them. */
final class RosEncoder {
    private final EmulatorOptions options;
    private final DepthCamera camera;
    private final RangeSensor laser;
    private final long startMillis = System.currentTimeMillis();

    RosEncoder(EmulatorOptions options, DepthCamera camera, RangeSensor laser) {
        this.laser = laser;
        this.options = options;
        this.camera = camera;
    }

    ObjectNode odometry(double time, RobotState state, double yawRate) {
        ObjectNode message = stamped(time, "odom").put("child_frame_id", "base_link");
        ObjectNode pose = message.putObject("pose").putObject("pose");
        pose.set("position", vector(state.x(), state.y(), 0));
        pose.set(
                "orientation",
                vector(0, 0, Math.sin(state.heading() / 2)).put("w", finite(Math.cos(state.heading() / 2))));
        ObjectNode twist = message.putObject("twist").putObject("twist");
        twist.set("linear", vector(state.speed(), 0, 0));
        twist.set("angular", vector(0, 0, yawRate));
        return message;
    }

    ObjectNode laserScan(double time, Scan simulated) {
        Scan scan = laser.readable(simulated);
        return stamped(time, "laser")
                .put("angle_min", (float) laser.angle(scan.bearing(0)))
                .put("angle_max", (float) laser.angle(scan.bearing(scan.size() - 1)))
                .put("angle_increment", (float) (laser.sense() * scan.bearingStep()))
                .put("time_increment", 0.0)
                .put("scan_time", 0.0)
                .put("range_min", (float) scan.minRange())
                .put("range_max", (float) scan.maxRange())
                .putPOJO("ranges", new Ranges(scan));
    }

    ObjectNode cameraInfo(double time, FieldOfView field) {
        int columns = DepthCamera.columns(field);
        double focal = DepthCamera.FOCAL_LENGTH;
        ObjectNode message = frame(time, columns).put("distortion_model", "plumb_bob");
        DoubleStream.of(focal, 0, (columns - 1) / 2.0, 0, focal, (DepthCamera.ROWS - 1) / 2.0, 0, 0, 1)
                .forEach(message.putArray(options.isRos1() ? "K" : "k")::add);
        return message;
    }

    ObjectNode depthImage(double time, RoverReport.View view) {
        int columns = DepthCamera.columns(view.field());
        boolean metres = options.hasDepthInMetres();
        int size = metres ? Float.BYTES : Short.BYTES;
        ByteBuffer data = ByteBuffer.allocate(DepthCamera.ROWS * columns * size).order(ByteOrder.LITTLE_ENDIAN);
        for (float depth : camera.draw(view)) {
            if (metres) {
                data.putFloat(depth);
            } else {
                data.putShort((short) (Float.isFinite(depth) ? Math.round(1000 * depth) : 0));
            }
        }
        return frame(time, columns)
                .put("encoding", metres ? "32FC1" : "16UC1")
                .put("is_bigendian", 0)
                .put("step", columns * size)
                .put("data", data.array());
    }

    private ObjectNode frame(double time, int columns) {
        return stamped(time, "camera_depth_optical_frame")
                .put("height", DepthCamera.ROWS)
                .put("width", columns);
    }

    private ObjectNode stamped(double time, String frame) {
        long millis = startMillis + Math.round(1000 * time);
        ObjectNode message = JsonNodeFactory.instance.objectNode();
        message.putObject("header")
                .put("frame_id", frame)
                .putObject("stamp")
                .put(options.isRos1() ? "secs" : "sec", millis / 1000)
                .put(options.isRos1() ? "nsecs" : "nanosec", millis % 1000 * 1_000_000);
        return message;
    }

    private static ObjectNode vector(double x, double y, double z) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("x", finite(x))
                .put("y", finite(y))
                .put("z", finite(z));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** A float32[]: a typed array in CBOR, and in JSON a list with null for all that is not finite. */
    private static final class Ranges extends JsonSerializable.Base {
        private static final int LITTLE_ENDIAN_FLOAT32 = 85;

        private final Scan scan;

        Ranges(Scan scan) {
            this.scan = scan;
        }

        @Override
        public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
            if (out instanceof CBORGenerator cbor) {
                ByteBuffer packed =
                        ByteBuffer.allocate(scan.size() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                IntStream.range(0, scan.size()).forEach(beam -> packed.putFloat((float) scan.range(beam)));
                cbor.writeTag(LITTLE_ENDIAN_FLOAT32);
                cbor.writeBinary(packed.array());
            } else {
                provider.defaultSerializeValue(
                        IntStream.range(0, scan.size())
                                .mapToObj(beam -> finite(scan.range(beam)))
                                .toList(),
                        out);
            }
        }

        @Override
        public void serializeWithType(JsonGenerator out, SerializerProvider provider, TypeSerializer types)
                throws IOException {
            serialize(out, provider);
        }
    }
}
