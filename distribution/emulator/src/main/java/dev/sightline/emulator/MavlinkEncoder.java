package dev.sightline.emulator;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavDistanceSensor;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.ObstacleDistance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes the rover's reports as MAVLink messages: north, east and down, with angles clockwise. */
final class MavlinkEncoder {
    private static final int SECTORS = 72;
    private static final int UNKNOWN = 0xffff;

    private MavlinkEncoder() {}

    static Attitude attitude(double time, RobotState state, double yawRate) {
        return Attitude.builder()
                .timeBootMs(Math.round(1000 * time))
                .yaw((float) Angles.wrap(Math.PI / 2 - state.heading()))
                .yawspeed((float) -yawRate)
                .build();
    }

    static LocalPositionNed position(double time, RobotState state) {
        return LocalPositionNed.builder()
                .timeBootMs(Math.round(1000 * time))
                .x((float) state.y())
                .y((float) state.x())
                .vx((float) (state.speed() * Math.sin(state.heading())))
                .vy((float) (state.speed() * Math.cos(state.heading())))
                .build();
    }

    /** Each sector reads the nearest of the valid beams within it. */
    static ObstacleDistance obstacleDistance(double time, RoverReport.View view, RangeSensor sensor) {
        Scan scan = view.scan();
        double left = scan.bearing(scan.size() - 1);
        double width = Math.min((left - scan.bearing(0)) / (Math.min(SECTORS, scan.size()) - 1), 2 * Math.PI / SECTORS);
        int max = (int) Math.min(UNKNOWN - 2, Math.round(100 * scan.maxRange()));
        List<Integer> distances = new ArrayList<>(Collections.nCopies(SECTORS, UNKNOWN));
        for (int beam = 0; beam < scan.size(); beam++) {
            int sector = (int) Math.round((left - scan.bearing(beam)) / width) % SECTORS;
            if (!Double.isNaN(scan.range(beam))) {
                int centimetres = (int) Math.min(max + 1, 100 * scan.range(beam));
                distances.set(sector, Math.min(distances.get(sector), centimetres));
            }
        }
        return ObstacleDistance.builder()
                .timeUsec(BigInteger.valueOf(1000 * Math.round(1000 * time)))
                .sensorType(MavDistanceSensor.MAV_DISTANCE_SENSOR_LASER)
                .frame(MavFrame.MAV_FRAME_BODY_FRD)
                .angleOffset((float)
                        -Math.toDegrees(sensor.angle(left + view.field().mount().heading())))
                .incrementF((float) Math.toDegrees(sensor.sense() * width))
                .minDistance((int) Math.round(100 * scan.minRange()))
                .maxDistance(max)
                .distances(distances)
                .build();
    }
}
