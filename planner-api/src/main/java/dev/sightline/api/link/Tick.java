package dev.sightline.api.link;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.Optional;

/**
 * The start of a control cycle.
 *
 * @param time seconds since the first tick
 * @param state the robot's reported state, in the map's frame
 * @param yawRate its reported yaw rate
 * @param hold why the robot must stand for now, such as a stale pose; empty when all is well
 * @param contact whether the body has touched something, which ends the mission
 * @param age seconds since the state and the yaw rate were measured
 * @param odometryFrame the pose of the odometry's frame in the map: ROS's {@code map} to {@code odom}. A localiser's
 *     correction changes it, and with it {@code state}. The origin of an earlier scan that is read with this tick
 *     may follow it or not.
 */
public record Tick(
        double time,
        RobotState state,
        double yawRate,
        Optional<String> hold,
        boolean contact,
        double age,
        Pose odometryFrame) {
    /** A fresh report from a robot that has no localiser. */
    public Tick(double time, RobotState state, double yawRate, Optional<String> hold, boolean contact) {
        this(time, state, yawRate, hold, contact, 0, Pose.ORIGIN);
    }
}
