package dev.sightline.rover.mavlink;

import static dev.sightline.rover.drive.Fixtures.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Command;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.scan.RangeFan;
import dev.sightline.rover.scan.ScanBench;
import dev.sightline.rover.scan.SensorReading;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.ObstacleDistance;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class MavlinkMessagesTest {
    @Test
    void aRoverReversingWhileFacingEastAndTurningRight() {
        Odometry odometry = MavlinkMessages.odometry(
                LocalPositionNed.builder().timeBootMs(2100).x(3).y(4).vy(-0.5f).build(),
                Attitude.builder()
                        .timeBootMs(2000)
                        .yaw((float) (Math.PI / 2 - 0.025))
                        .yawspeed(0.25f)
                        .build());
        assertNear(odometry.pose(), 4, 3, 0);
        assertThat(odometry.stamp()).isCloseTo(2.1, within(1e-9));
        assertThat(odometry.speed()).isCloseTo(-0.5, within(1e-6));
        assertThat(odometry.yawRate()).isEqualTo(-0.25);
    }

    @Test
    void aLeftTurnIsANegativeYawRateInTheBodysFrame() {
        SetPositionTargetLocalNed setpoint =
                MavlinkMessages.setpoint(new Command(-0.5, 0.25), new ComponentAddress(7, 1));
        assertThat(List.of(setpoint.vx(), setpoint.yawRate())).containsExactly(-0.5f, -0.25f);
        assertThat(List.of(
                        setpoint.targetSystem(),
                        setpoint.coordinateFrame().value(),
                        setpoint.typeMask().value()))
                .containsExactly(7, 9, 1511);
    }

    private final ScanBench bench = new ScanBench(Fixtures.VIEW);

    private SensorReading decode(ObstacleDistance message) {
        return decode(message, new ObstacleDistanceSensor.Settings(null, false, 0, null, null));
    }

    private SensorReading decode(ObstacleDistance message, ObstacleDistanceSensor.Settings settings) {
        return new ObstacleDistanceSensor(settings, bench.context).decode(message, bench.telemetry);
    }

    private static ObstacleDistance.Builder sectors() {
        return ObstacleDistance.builder()
                .timeUsec(BigInteger.valueOf(2_000_000))
                .distances(List.of(150, 401, 65535, 0))
                .minDistance(25)
                .maxDistance(400)
                .increment(5);
    }

    @Test
    void sectorsRunClockwiseFromTheOffsetAndTheFloatIncrementWins() {
        SensorReading reading = decode(sectors()
                .incrementF(2)
                .angleOffset(-10)
                .frame(MavFrame.MAV_FRAME_BODY_FRD)
                .build());
        double[] ranges = {1.5, Double.POSITIVE_INFINITY, Double.NaN, RangeFan.TOUCHING};
        assertThat(reading)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(new SensorReading(
                        2,
                        new RangeFan(Math.toRadians(10), -Math.toRadians(2), 0.25, 4, ranges),
                        SensorReading.Zero.BODY,
                        true));
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void anyOtherFrameStartsFromNorth() {
        SensorReading reading =
                decode(sectors().frame(MavFrame.MAV_FRAME_GLOBAL).build());
        double[] ranges = {1.5, Double.POSITIVE_INFINITY, Double.NaN, RangeFan.TOUCHING};
        assertThat(reading)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(new SensorReading(
                        2,
                        new RangeFan(Math.PI / 2, -Math.toRadians(5), 0.25, 4, ranges),
                        SensorReading.Zero.FIXED_FRAME,
                        true));
        assertThat(bench.warnings).singleElement().asString().contains("sensor.frame");
    }

    @Test
    void mavrosLabelsAScanOfTheBodyGlobalAndKeepsItsAnticlockwiseAngles() {
        List<Integer> distances = new ArrayList<>(Collections.nCopies(72, 200));
        distances.set((180 + 20) / 5, 100);
        ObstacleDistance message = sectors()
                .timeUsec(BigInteger.valueOf(1_000_000))
                .frame(MavFrame.MAV_FRAME_GLOBAL)
                .angleOffset(-180)
                .distances(distances)
                .build();
        var settings = new ObstacleDistanceSensor.Settings(ObstacleDistanceSensor.Alignment.BODY, true, 0, null, null);
        Scan scan = bench.scanOf(decode(message, settings)).orElseThrow();
        assertThat(List.of(ScanBench.rangeAt(scan, 20), ScanBench.rangeAt(scan, -20)))
                .containsExactly(1.0, 2.0);
        assertThat(bench.warnings).isEmpty();
        decode(
                message,
                new ObstacleDistanceSensor.Settings(ObstacleDistanceSensor.Alignment.BODY, null, 0, null, null));
        assertThat(bench.warnings).singleElement().asString().contains("sensor.upside_down");
    }

    @Test
    void aScanWithoutAnIncrementIsMalformed() {
        assertThatThrownBy(() -> MavlinkMessages.obstacleDistance(
                        sectors().increment(0).frame(MavFrame.MAV_FRAME_GLOBAL).build()))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
