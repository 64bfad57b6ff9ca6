package dev.sightline.rover.drive;

import dev.sightline.api.internal.Rest;
import dev.sightline.api.model.Pose;

/**
 * One report of the rover's motion.
 *
 * @param stamp s, on the rover's clock
 * @param pose in the rover's own fixed frame, with the heading anticlockwise
 */
public record Odometry(double stamp, Pose pose, double speed, double yawRate) {

    boolean isFinite() {
        return Double.isFinite(stamp + pose.x() + pose.y() + pose.heading() + speed + yawRate);
    }

    boolean isAtRest() {
        return Rest.isStill(speed, yawRate);
    }
}
