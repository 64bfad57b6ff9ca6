package dev.sightline.api.model;

/** A pose and the speed along its heading, which is negative in reverse. */
public record RobotState(double x, double y, double heading, double speed) {
    /** Standing at a pose. */
    public static RobotState atRest(Pose pose) {
        return new RobotState(pose.x(), pose.y(), pose.heading(), 0);
    }

    /** The state without its speed. */
    public Pose pose() {
        return new Pose(x, y, heading);
    }
}
