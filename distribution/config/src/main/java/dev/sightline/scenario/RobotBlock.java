package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Point;
import dev.sightline.input.Numbers;
import dev.sightline.settings.BoundPart;
import dev.sightline.world.Polygons;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** {@code robot}. */
public record RobotBlock(
        @Setting(
                about = "The radius of a disc that holds the body. Give this or footprint.",
                unit = "m",
                min = 0.01,
                max = 10)
        @Nullable
        Double radius,

        @Setting(
                about =
                        "The body's corners in order, each as [x, y] with x forward and y left, about the point that it turns round.",
                unit = "m",
                min = -10,
                max = 10)
        @Nullable
        List<List<Double>> footprint,

        @Setting(about = "The top speed.", unit = "m/s", min = 0.01, max = 30)
        double maxSpeed,

        @Setting(
                about =
                        "The top speed backwards. At 0, plans go only forwards, and the robot reverses only to recover.",
                byDefault = "0",
                unit = "m/s",
                min = 0,
                max = 30)
        double maxReverseSpeed,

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

        @Setting(
                about =
                        "The steepest floor that it may drive on, as a depth camera measures it from the floor under the robot.",
                byDefault = "0",
                unit = "deg",
                min = 0,
                max = 20)
        double maxSlopeDeg,

        @Setting(about = "The model that controllers and the simulator use.", byDefault = "{type: dynamic-unicycle}")
        BoundPart<Dynamics> dynamics) {
    /** Each corner costs time in every check of the body. */
    private static final int MOST_CORNERS = 200;

    /** As the least radius, m. */
    private static final double LEAST_HALF_WIDTH = 0.01;

    /** A slower robot could not be told from one that stands, m/s. */
    private static final double LEAST_REVERSE_SPEED = 0.05;

    public RobotBlock {
        body(radius, footprint);
        if (maxReverseSpeed > maxSpeed || (maxReverseSpeed > 0 && maxReverseSpeed < LEAST_REVERSE_SPEED)) {
            throw new SetupException("max_reverse_speed is " + Numbers.brief(maxReverseSpeed) + "; expected 0, or from "
                    + LEAST_REVERSE_SPEED + " to max_speed, which is " + Numbers.brief(maxSpeed));
        }
    }

    private static Footprint body(@Nullable Double radius, @Nullable List<List<Double>> points) {
        if (radius != null && points != null) {
            throw new SetupException(
                    "it has both radius and footprint; give one. An overlay takes the other away with an empty value, such as 'radius:'");
        } else if (radius != null) {
            return Footprint.disc(radius);
        } else if (points == null) {
            throw new SetupException("radius is missing; expected it, or footprint");
        }
        try {
            List<Point> corners = Polygons.corners(points, "footprint");
            Polygons.check(corners, MOST_CORNERS);
            Footprint body = Footprint.polygon(corners.stream()
                    .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
                    .toArray());
            BodyShape shape = BodyShape.of(body);
            if (Math.min(shape.halfWidth(), shape.coreLength() / 2) < LEAST_HALF_WIDTH) {
                throw new SetupException("the polygon has next to no area; expected a width and a length of "
                        + 2 * LEAST_HALF_WIDTH + " m or more");
            }
            return body;
        } catch (SetupException refusal) {
            throw new SetupException("footprint: " + refusal.getMessage());
        }
    }

    Footprint body() {
        return body(radius, footprint);
    }

    Robot toRobot() {
        Footprint body = body();
        return new Robot(
                body.radius(),
                maxSpeed,
                maxAccel,
                maxYawRate,
                minTurnRadius,
                Objects.requireNonNullElse(maxYawAccel, Double.POSITIVE_INFINITY),
                body,
                maxReverseSpeed,
                Math.toRadians(maxSlopeDeg));
    }
}
