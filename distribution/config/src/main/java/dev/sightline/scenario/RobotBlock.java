package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;
import dev.sightline.settings.BoundPart;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code robot}. */
public record RobotBlock(
        @Setting(about = "The radius of a disc that holds the body.", unit = "m", min = 0.01, max = 10)
        double radius,

        @Setting(about = "The top speed.", unit = "m/s", min = 0.01, max = 30)
        double maxSpeed,

        @Setting(about = "The limit on speeding up and on braking.", unit = "m/s^2", min = 0.01, max = 100)
        double maxAccel,

        @Setting(about = "The fastest turn.", unit = "rad/s", min = 0.01, max = 20)
        double maxYawRate,

        @Setting(
                about = "The limit on changing the yaw rate; none by default.",
                unit = "rad/s^2",
                min = 0.01,
                max = 1000)
        @Nullable
        Double maxYawAccel,

        @Setting(
                about = "The tightest turn; 0 for a robot that turns on the spot.",
                byDefault = "0",
                unit = "m",
                min = 0,
                max = 100)
        double minTurnRadius,

        @Setting(about = "The model that controllers and the simulator use.", byDefault = "{type: dynamic-unicycle}")
        BoundPart<Dynamics> dynamics) {
    Robot toRobot() {
        return new Robot(
                radius,
                maxSpeed,
                maxAccel,
                maxYawRate,
                minTurnRadius,
                Objects.requireNonNullElse(maxYawAccel, Double.POSITIVE_INFINITY));
    }
}
