package dev.sightline.rover.mavlink;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.scan.RangeFan;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.ObstacleDistance;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;

/**
 * Translates between MAVLink's north-east-down, clockwise messages and Sightline's east-north, anticlockwise values.
 */
final class MavlinkMessages {
    /** Ignores all but the velocity in the plane and the yaw rate. */
    private static final int SPEED_AND_YAW_RATE = 1511;

    /** The frame in which vx is the signed speed. The standard has retired it, but it is the one that Rover takes. */
    private static final int BODY_OFFSET_NED = 9;

    private static final int UNKNOWN_DISTANCE = 0xffff;

    private MavlinkMessages() {}

    static Heartbeat heartbeat() {
        return Heartbeat.builder()
                .type(MavType.MAV_TYPE_ONBOARD_CONTROLLER)
                .autopilot(MavAutopilot.MAV_AUTOPILOT_INVALID)
                .systemStatus(MavState.MAV_STATE_ACTIVE)
                .mavlinkVersion(3)
                .build();
    }

    static SetPositionTargetLocalNed setpoint(Command command, ComponentAddress autopilot) {
        return SetPositionTargetLocalNed.builder()
                .targetSystem(autopilot.system())
                .targetComponent(autopilot.component())
                .coordinateFrame(EnumValue.create(BODY_OFFSET_NED))
                .typeMask(EnumValue.create(SPEED_AND_YAW_RATE))
                .vx((float) command.speed())
                .yawRate((float) (0 - command.yawRate()))
                .build();
    }

    /** The two come as separate messages, so the heading is carried to the position's stamp. */
    static Odometry odometry(LocalPositionNed position, Attitude attitude) {
        double yaw =
                attitude.yaw() + attitude.yawspeed() * 1e-3 * (double) (position.timeBootMs() - attitude.timeBootMs());
        return new Odometry(
                1e-3 * (double) position.timeBootMs(),
                new Pose(position.y(), position.x(), Angles.wrap(Math.PI / 2 - yaw)),
                position.vx() * Math.cos(yaw) + position.vy() * Math.sin(yaw),
                -attitude.yawspeed());
    }

    /** Bearings are from the message's own zero. Throws IllegalArgumentException if it makes no sense. */
    static RangeFan obstacleDistance(ObstacleDistance message) {
        double increment =
                Math.toRadians(message.incrementF() != 0 ? message.incrementF() : (double) message.increment());
        // Wide sectors need fewer than all 72 values for a whole turn.
        long sectors = Math.round(2 * Math.PI / Math.abs(increment));
        double[] ranges = message.distances().stream()
                .limit(sectors)
                .mapToDouble(value -> metres(value, message))
                .toArray();
        return new RangeFan(
                -Math.toRadians(message.angleOffset()),
                -increment,
                0.01 * message.minDistance(),
                0.01 * message.maxDistance(),
                ranges);
    }

    private static double metres(int centimetres, ObstacleDistance message) {
        if (centimetres == UNKNOWN_DISTANCE) {
            return Double.NaN;
        }
        if (centimetres > message.maxDistance()) {
            return Double.POSITIVE_INFINITY;
        }
        return centimetres == 0 ? RangeFan.TOUCHING : 0.01 * centimetres;
    }
}
