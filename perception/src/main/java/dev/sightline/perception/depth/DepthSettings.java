package dev.sightline.perception.depth;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.ViewSettings;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.world.Intrinsics;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The keys of the {@code depth-image} sensor. */
public record DepthSettings(
        @Setting(about = "The rectified depth image, in 32FC1 or 16UC1.", byDefault = "/camera/depth/image_rect_raw")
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
                about = "The most images a second that the server is to send, or the simulator to draw.",
                byDefault = "15",
                unit = "Hz",
                positive = true)
        double maxRate,

        @Setting(
                about = "Only for a camera that does not share the pose's clock: a frame's age on arrival.",
                unit = "s",
                min = 0)
        @Nullable
        Double latency,

        @Setting(about = "How the simulator and the emulator draw its frames.", byDefault = "stereo")
        CameraSimulator.Model simulatedAs)
        implements ViewSettings {
    private static final String COMPRESSED = "/compressedDepth";

    public DepthSettings {
        if (maxHeight - minHeight <= Objects.requireNonNullElse(maxHole, 0.0)) {
            throw new SetupException(
                    "max_height must be above min_height" + (maxHole == null ? "" : " by more than max_hole"));
        }
    }

    /** image_transport's name for the topic that is read. */
    public String imageTopic() {
        return compressed && !topic.endsWith(COMPRESSED) ? topic + COMPRESSED : topic;
    }

    public CameraRig rig() {
        return new CameraRig(
                new LensPose(height, Math.toRadians(pitchDeg), Math.toRadians(rollDeg)),
                minHeight,
                maxHeight,
                maxGap,
                maxHole == null ? OptionalDouble.empty() : OptionalDouble.of(maxHole));
    }

    /** For a sensor's own context. Throws a SetupException if such a camera cannot serve. */
    public DepthProjection projection(Intrinsics camera, Context context) {
        try {
            return new DepthProjection(
                    camera, rig(), context.view(), context.robot().maxSlope());
        } catch (IllegalArgumentException unusable) {
            throw new SetupException(String.valueOf(unusable.getMessage()));
        }
    }

    /** Adds the heights and, if none is given, the blind zone that a camera of the usual shape has. */
    @Override
    public FieldOfView complete(FieldOfView view) {
        CameraRig rig = rig();
        double blindZone = view.minRange();
        if (blindZone == 0) {
            Intrinsics usual = CameraSimulator.usualCamera(view.angle());
            blindZone = Math.min(new PolarGrid(usual, rig, view).blindZone(), view.range() / 2);
        }
        return new FieldOfView(
                view.angle(), view.range(), blindZone, view.mount(), new HeightBand(rig.minHeight(), rig.top()));
    }
}
