package dev.sightline.rover.drive;

import dev.sightline.api.model.Pose;

/**
 * One report of the rover's motion.
 *
 * @param stamp s, on the rover's clock
 * @param pose in the rover's own fixed frame, with the heading anticlockwise
 */
public record Odometry(double stamp, Pose pose, double speed, double yawRate) {
    /** Slower than these is at rest, m/s and rad/s: a standing rover's estimates are never exactly zero. */
    private static final double REST_SPEED = 0.03;

    private static final double REST_YAW_RATE = 0.05;

    boolean isFinite() {
        return Double.isFinite(stamp + pose.x() + pose.y() + pose.heading() + speed + yawRate);
    }

    boolean isAtRest() {
        return Math.abs(speed) < REST_SPEED && Math.abs(yawRate) < REST_YAW_RATE;
    }
}
