package dev.sightline.emulator;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.LensPose;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.scenario.Scenario;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes the rover's reports as ROS messages, in the shapes that a rosbridge server gives them. */
final class RosEncoder {
    /** The body's frame is at the axle's height, m. */
    private static final double AXLE = 0.05;

    /** A cell of the map, m, unless it would then have more than so many a side. */
    private static final double CELL = 0.05;

    private static final int MOST_CELLS = 1000;

    /** The defaults of compressed_depth_image_transport: a and b of {@code pixel = a / depth + b}, and its reach, m. */
    private static final float DEPTH_MAX = 10;

    private static final float QUANTISATION_A = 100 * 101;
    private static final float QUANTISATION_B = 1 - QUANTISATION_A / DEPTH_MAX;

    private static final String OPTICAL_FRAME = "camera_depth_optical_frame";

    private final Scenario scenario;
    private final EmulatorOptions options;

    private final long startMillis = System.currentTimeMillis();

    RosEncoder(EmulatorOptions options, Scenario scenario) {
        this.scenario = scenario;

        this.options = options;
    }

    ObjectNode odometry(double time, RobotState state, double yawRate) {
        ObjectNode message = stamped(time, "odom").put("child_frame_id", "base_link");
        ObjectNode pose = message.putObject("pose").putObject("pose");
        pose.set("position", vector(state.x(), state.y(), 0));
        pose.set("orientation", quaternion(0, 0, state.heading()));
        ObjectNode twist = message.putObject("twist").putObject("twist");
        twist.set("linear", vector(state.speed(), 0, 0));
        twist.set("angular", vector(0, 0, yawRate));
        return message;
    }

    ObjectNode laserScan(double time, RoverReport.View view) {
        RangeSensor laser = view.sensor().ranges();
        Scan scan = laser.readable(view.scan());
        return stamped(time, view.sensor().frame("laser"))
                .put("angle_min", (float) laser.angle(scan.bearing(0)))
                .put("angle_max", (float) laser.angle(scan.bearing(scan.size() - 1)))
                .put("angle_increment", (float) (laser.sense() * scan.bearingStep()))
                .put("time_increment", 0.0)
                .put("scan_time", 0.0)
                .put("range_min", (float) scan.minRange())
                .put("range_max", (float) scan.maxRange())
                .putPOJO("ranges", new Ranges(scan));
    }

    ObjectNode cameraInfo(double time, RoverReport.View view) {
        Intrinsics camera = view.camera().intrinsics();
        ObjectNode message = frame(time, view).put("distortion_model", "plumb_bob");
        DoubleStream.of(camera.fx(), 0, camera.cx(), 0, camera.fy(), camera.cy(), 0, 0, 1)
                .forEach(message.putArray(options.isRos1() ? "K" : "k")::add);
        return message;
    }

    ObjectNode depthImage(double time, RoverReport.View view) {
        int columns = view.camera().intrinsics().width();
        boolean metres = options.hasDepthInMetres();
        int size = metres ? Float.BYTES : Short.BYTES;
        float[] depths = draw(view);
        ByteBuffer data = ByteBuffer.allocate(depths.length * size).order(ByteOrder.LITTLE_ENDIAN);
        for (float depth : depths) {
            if (metres) {
                data.putFloat(depth);
            } else {
                data.putShort((short) millimetres(depth));
            }
        }
        return frame(time, view)
                .put("encoding", metres ? "32FC1" : "16UC1")
                .put("is_bigendian", 0)
                .put("step", columns * size)
                .put("data", data.array());
    }

    /** Row by row, with the special values of REP 117. */
    private static float[] draw(RoverReport.View view) {
        DepthImage image = view.camera().frames().get();
        int columns = view.camera().intrinsics().width();
        float[] depths = new float[columns * view.camera().intrinsics().height()];
        for (int pixel = 0; pixel < depths.length; pixel++) {
            double depth = image.depth(pixel % columns, pixel / columns);
            depths[pixel] = depth > 0 ? (float) depth : Float.NaN;
        }
        return depths;
    }

    private static int millimetres(float depth) {
        return 1000 * depth < 0xffff ? Math.round(1000 * depth) : 0;
    }

    /** As image_transport's compressedDepth, in PNG. */
    ObjectNode compressedDepth(double time, RoverReport.View view) {
        int columns = view.camera().intrinsics().width();
        boolean metres = options.hasDepthInMetres();
        var image = new BufferedImage(columns, view.camera().intrinsics().height(), BufferedImage.TYPE_USHORT_GRAY);
        float[] depths = draw(view);
        for (int pixel = 0; pixel < depths.length; pixel++) {
            float depth = depths[pixel];
            int value = metres ? (int) (QUANTISATION_A / depth + QUANTISATION_B) : millimetres(depth);
            image.getRaster()
                    .setSample(pixel % columns, pixel / columns, 0, depth > 0 && depth < DEPTH_MAX ? value : 0);
        }
        var data = new ByteArrayOutputStream();
        data.writeBytes(ByteBuffer.allocate(Integer.BYTES + 2 * Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putFloat(QUANTISATION_A)
                .putFloat(QUANTISATION_B)
                .array());
        try (var png = new MemoryCacheImageOutputStream(data)) {
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stamped(time, view.sensor().frame(OPTICAL_FRAME))
                .put("format", options.depthEncoding + "; compressedDepth png")
                .put("data", data.toByteArray());
    }

    /** A localiser's map to odom. */
    ObjectNode correction(double time, Pose frame) {
        return transforms(
                transform(time, "map", "odom", vector(frame.x(), frame.y(), 0), quaternion(0, 0, frame.heading())));
    }

    /** Each sensor's mount, for a laser and a camera alike. */
    ObjectNode mounts() {
        return transforms(Stream.concat(
                        Stream.of(transform(0, "base_footprint", "base_link", vector(0, 0, AXLE), quaternion(0, 0, 0))),
                        EmulatedSensor.allOf(scenario).stream().flatMap(this::mount))
                .toArray(ObjectNode[]::new));
    }

    private Stream<ObjectNode> mount(EmulatedSensor sensor) {
        Pose mount = sensor.field().mount();
        LensPose camera = sensor.lens();
        RangeSensor laser = sensor.ranges();
        ObjectNode place = vector(mount.x(), mount.y(), camera.height() - AXLE);
        return Stream.of(
                transform(
                        0,
                        "base_link",
                        sensor.frame("laser"),
                        place,
                        quaternion(laser.sense() < 0 ? Math.PI : 0, 0, mount.heading() + laser.offset())),
                transform(
                        0,
                        "base_link",
                        sensor.frame("camera_link"),
                        place,
                        quaternion(camera.roll(), camera.pitch(), mount.heading())),
                transform(
                        0,
                        sensor.frame("camera_link"),
                        sensor.frame(OPTICAL_FRAME),
                        vector(0, 0, 0),
                        quaternion(-Math.PI / 2, 0, -Math.PI / 2)));
    }

    private ObjectNode transform(
            double time, String parent, String child, ObjectNode translation, ObjectNode rotation) {
        ObjectNode message = stamped(time, parent).put("child_frame_id", child);
        message.putObject("transform")
                .<ObjectNode>set("translation", translation)
                .set("rotation", rotation);
        return message;
    }

    private static ObjectNode transforms(ObjectNode... each) {
        ObjectNode message = JsonNodeFactory.instance.objectNode();
        message.putArray("transforms").addAll(List.of(each));
        return message;
    }

    /** The known obstacles within the bounds. Its int8[] is bytes in CBOR, and a list in JSON. */
    ObjectNode map(boolean cbor) {
        Bounds bounds = scenario.bounds();
        double cell = Math.max(CELL, Math.max(bounds.width(), bounds.height()) / MOST_CELLS);
        int width = (int) Math.ceil(bounds.width() / cell);
        int height = (int) Math.ceil(bounds.height() / cell);
        List<Shape> known = scenario.known().stream().map(Shape::solid).toList();
        byte[] cells = new byte[width * height];
        for (int i = 0; i < cells.length; i++) {
            int row = i / width;
            double x = bounds.minX() + (i % width + 0.5) * cell;
            double y = bounds.minY() + (row + 0.5) * cell;
            cells[i] = (byte) (known.stream().anyMatch(shape -> shape.contains(x, y)) ? 100 : 0);
        }
        ObjectNode message = stamped(0, "map");
        message.putObject("info")
                .put("resolution", (float) cell)
                .put("width", width)
                .put("height", height)
                .putObject("origin")
                .<ObjectNode>set("position", vector(bounds.minX(), bounds.minY(), 0))
                .set("orientation", quaternion(0, 0, 0));
        return cbor
                ? message.put("data", cells)
                : message.putPOJO(
                        "data",
                        IntStream.range(0, cells.length).map(i -> cells[i]).toArray());
    }

    /** Roll, then pitch, then yaw, about fixed axes. */
    private static ObjectNode quaternion(double roll, double pitch, double yaw) {
        double cr = Math.cos(roll / 2);
        double sr = Math.sin(roll / 2);
        double cp = Math.cos(pitch / 2);
        double sp = Math.sin(pitch / 2);
        double cy = Math.cos(yaw / 2);
        double sy = Math.sin(yaw / 2);
        return vector(sr * cp * cy - cr * sp * sy, cr * sp * cy + sr * cp * sy, cr * cp * sy - sr * sp * cy)
                .put("w", finite(cr * cp * cy + sr * sp * sy));
    }

    private ObjectNode frame(double time, RoverReport.View view) {
        return stamped(time, view.sensor().frame(OPTICAL_FRAME))
                .put("height", view.camera().intrinsics().height())
                .put("width", view.camera().intrinsics().width());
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
