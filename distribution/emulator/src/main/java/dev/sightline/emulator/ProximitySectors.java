package dev.sightline.emulator;

import io.dronefleet.mavlink.common.DistanceSensor;
import io.dronefleet.mavlink.common.MavDistanceSensor;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A spinning lidar on the autopilot, as ArduPilot reports it: the nearest echo in each of eight sectors. */
final class ProximitySectors {
    private static final int SECTORS = 8;
    private static final int SECTOR_DEG = 45;
    private static final int FIRST_ID = 10;

    /** A common lidar's reach, m. */
    private static final double REACH = 12;

    private final BitSet everEchoed = new BitSet(SECTORS);

    /** A sector is left out until its first echo, and later reads the greatest distance when it has none. */
    List<DistanceSensor> burst(double time, RoverReport.View view) {
        double reach = Math.max(REACH, view.field().range());
        List<DistanceSensor> burst = new ArrayList<>();
        boolean anyEcho = false;
        for (int sector = 0; sector < SECTORS; sector++) {
            double nearest = reach;
            for (int step = 0; step <= SECTOR_DEG; step++) {
                double bearing = -Math.toRadians((sector - 0.5) * SECTOR_DEG + step);
                double range = view.probe().cast(bearing - view.field().mount().heading(), reach);
                nearest = range < nearest ? range : nearest;
            }
            if (nearest < reach) {
                everEchoed.set(sector);
                anyEcho = true;
            }
            if (everEchoed.get(sector)) {
                burst.add(DistanceSensor.builder()
                        .timeBootMs(Math.round(1000 * time))
                        .minDistance((int) Math.round(100 * view.field().minRange()))
                        .maxDistance((int) (100 * reach))
                        .currentDistance((int) (100 * nearest))
                        .type(MavDistanceSensor.MAV_DISTANCE_SENSOR_LASER)
                        .id(FIRST_ID + sector)
                        .orientation(EnumValue.create(sector))
                        .build());
            }
        }
        return anyEcho ? burst : List.of();
    }
}
