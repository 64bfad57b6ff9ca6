package dev.sightline.api.link;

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
 */
public record Tick(double time, RobotState state, double yawRate, Optional<String> hold, boolean contact) {}
