package dev.sightline.rover.ros;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.perception.depth.DepthProjection;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.perception.depth.LensPose;
import dev.sightline.rover.scan.ScanFeed;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A depth camera. Its frames come from a simulator, or from a rover's ROS topics. */
public final class DepthImageSensor implements Sensor {
    public static final String TYPE = "depth-image";

    private static final String COMPRESSED = "/compressedDepth";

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

            @Setting(
                    about = "What is nearer to the floor than this, above or below, is floor.",
                    byDefault = "0.05",
                    unit = "m",
                    positive = true)
            double minHeight,

            @Setting(
                    about = "What is higher than this passes over the rover.",
                    byDefault = "0.25",
                    unit = "m",
                    positive = true)
            double maxHeight,

            @Setting(
                    about =
                            "The longest stretch of floor without a return that is overlooked. A narrower slot can be missed.",
                    byDefault = "0.2",
                    unit = "m",
                    positive = true,
                    max = 1)
            double maxGap,

            @Setting(
                    about =
                            "Turns on the strict rule: invalid pixels that could hide something taller than this clear nothing, even over seen floor.",
                    unit = "m",
                    min = 0)
            @Nullable
            Double maxHole,

            @Setting(
                    about = "The most images a second that the server is to send.",
                    byDefault = "15",
                    unit = "Hz",
                    positive = true)
            double maxRate,

            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency,

            @Setting(about = "How the simulator and the emulator draw its frames.", byDefault = "stereo")
            CameraSimulator.Model simulatedAs)
            implements DepthSettings {
        public Settings {
            if (maxHeight - minHeight <= Objects.requireNonNullElse(maxHole, 0.0)) {
                throw new SetupException(
                        "max_height must be above min_height" + (maxHole == null ? "" : " by more than max_hole"));
            }
        }

        /** image_transport's name for the topic that is read. */
        String imageTopic() {
            return compressed && !topic.endsWith(COMPRESSED) ? topic + COMPRESSED : topic;
        }

        @Override
        public CameraRig rig() {
            return new CameraRig(
                    new LensPose(height, Math.toRadians(pitchDeg), Math.toRadians(rollDeg)),
                    minHeight,
                    maxHeight,
                    maxGap,
                    maxHole == null ? OptionalDouble.empty() : OptionalDouble.of(maxHole));
        }
    }

    private final Settings settings;
    private final Context context;
    private Function<Tick, Optional<Scan>> source = tick -> {
        throw new IllegalStateException("the sensor is not attached");
    };
    private long lastFrame = -1;

    public DepthImageSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    public void attach(Backend backend) {
        source = backend.service(CameraSimulator.class).map(this::simulated).orElseGet(() -> {
            var topics = new DepthTopics(settings, context);
            topics.attach(backend);
            return topics::read;
        });
    }

    private Function<Tick, Optional<Scan>> simulated(CameraSimulator simulator) {
        FieldOfView view = context.view();
        CameraSimulator.Camera camera = simulator.camera(view, settings.rig().lens(), settings.simulatedAs());
        DepthProjection projection = settings.projection(camera.intrinsics(), context);
        return tick -> {
            long frame = (long) (tick.time() * settings.maxRate() + 1e-9);
            if (frame == lastFrame) {
                return Optional.empty();
            }
            lastFrame = frame;
            return Optional.of(projection.project(
                    camera.frames().get(), tick.time(), tick.state().pose().compose(view.mount())));
        };
    }

    @Override
    public Optional<Scan> read(Tick tick) {
        return source.apply(tick);
    }
}
