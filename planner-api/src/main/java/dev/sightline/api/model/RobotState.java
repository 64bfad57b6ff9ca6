package dev.sightline.api.model;

import java.util.List;

/**
 * A pose and its velocity.
 *
 * @param speed m/s along the heading; negative in reverse
 * @param yawRate rad/s. Where a controller or a planner is handed the state, it is what the next command starts from;
 *     elsewhere it may be left at zero.
 * @param furtherStates those of the robot's {@link Dynamics} beyond the first four, such as a steering angle. Any that
 *     are missing are zero.
 */
public record RobotState(double x, double y, double heading, double speed, double yawRate, List<Double> furtherStates) {

    /** Copies the list. */
    public RobotState {
        furtherStates = List.copyOf(furtherStates);
    }

    /** A state of a model that has no further ones. */
    public RobotState(double x, double y, double heading, double speed, double yawRate) {
        this(x, y, heading, speed, yawRate, List.of());
    }
    /** A state that is not turning. */
    public RobotState(double x, double y, double heading, double speed) {
        this(x, y, heading, speed, 0);
    }

    /** Standing at a pose. */
    public static RobotState atRest(Pose pose) {
        return new RobotState(pose.x(), pose.y(), pose.heading(), 0);
    }

    /** This state at another pose. */
    public RobotState at(Pose pose) {
        return new RobotState(pose.x(), pose.y(), pose.heading(), speed, yawRate, furtherStates);
    }

    /** The state without its velocity. */
    public Pose pose() {
        return new Pose(x, y, heading);
    }
}
