package dev.sightline.api.model;

/**
 * A pose and its velocity.
 *
 * @param speed m/s along the heading; negative in reverse
 * @param yawRate rad/s. Where a controller or a planner is handed the state, it is what the next command starts from;
 *     elsewhere it may be left at zero.
 */
public record RobotState(double x, double y, double heading, double speed, double yawRate) {
    /** A state that is not turning. */
    public RobotState(double x, double y, double heading, double speed) {
        this(x, y, heading, speed, 0);
    }

    /** Standing at a pose. */
    public static RobotState atRest(Pose pose) {
        return new RobotState(pose.x(), pose.y(), pose.heading(), 0);
    }

    /** The state without its velocity. */
    public Pose pose() {
        return new Pose(x, y, heading);
    }
}
