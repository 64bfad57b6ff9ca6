package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Noise;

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
                about = "From sending a command until the base acts on it.",
                byDefault = "0",
                unit = "s",
                min = 0,
                max = 5)
        double delay) {
    Noise toNoise() {
        return new Noise(range, droppedBeams, position, Math.toRadians(headingDeg), actuation, delay);
    }
}
