package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Noise;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code noise}. */
public record NoiseBlock(
        @Setting(about = "The error of a range reading.", byDefault = "0", unit = "m", min = 0, max = 5)
        double range,

        @Setting(about = "The share of readings that are invalid.", byDefault = "0", min = 0, max = 0.99)
        double droppedBeams,

        @Setting(about = "The error of the reported position.", byDefault = "0", unit = "m", min = 0, max = 5)
        double position,

        @Setting(about = "The error of the reported heading.", byDefault = "0", unit = "deg", min = 0, max = 45)
        double headingDeg,

        @Setting(
                about = "The share by which acceleration and yaw rate may differ from the command.",
                byDefault = "0",
                min = 0,
                max = 0.49)
        double actuation,

        @Setting(
                about = "The longest time from the start of a control cycle until the base acts on its command.",
                byDefault = "0",
                unit = "s",
                min = 0,
                max = 5)
        double delay,

        @Setting(
                about = "The longest time constant with which the base approaches a commanded speed or yaw rate.",
                byDefault = "0",
                unit = "s",
                min = 0,
                max = 5)
        double lag,

        @Setting(
                about =
                        "The share by which the speed and yaw rate at which the base settles may differ from the command.",
                byDefault = "0",
                min = 0,
                max = 0.9)
        double speed,

        @Setting(
                about =
                        "Odometry error for each metre driven. It accumulates, and position and heading_deg come on top.",
                byDefault = "{}")
        Drift drift,

        @Setting(
                about =
                        "A localiser that corrects the pose on the map in jumps. Without it the map's frame is the odometry's.")
        @Nullable
        Localisation localisation) {

    /** {@code noise.drift}. */
    public record Drift(
            @Setting(about = "Of the position.", byDefault = "0", unit = "m/m", min = 0, max = 0.5)
            double position,

            @Setting(about = "Of the heading.", byDefault = "0", unit = "deg/m", min = 0, max = 20)
            double headingDeg) {}

    /** {@code noise.localisation}. */
    public record Localisation(
            @Setting(about = "The error of the position on the map.", byDefault = "0", unit = "m", min = 0, max = 5)
            double position,

            @Setting(about = "The error of the heading on the map.", byDefault = "0", unit = "deg", min = 0, max = 45)
            double headingDeg,

            @Setting(about = "The time between corrections.", byDefault = "1", unit = "s", positive = true, max = 3600)
            double period) {}

    Noise toNoise() {
        return new Noise(
                range,
                droppedBeams,
                position,
                Math.toRadians(headingDeg),
                actuation,
                delay,
                lag,
                speed,
                new Noise.Drift(drift.position(), Math.toRadians(drift.headingDeg())),
                Optional.ofNullable(localisation)
                        .map(bound -> new Noise.Localisation(
                                bound.position(), Math.toRadians(bound.headingDeg()), bound.period())));
    }
}
