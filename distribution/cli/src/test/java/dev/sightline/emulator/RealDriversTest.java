package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.ObstacleDistance;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Missions against an emulator that is made to behave as common drivers do. */
class RealDriversTest {
    private static final double FAST_LINK = 1e9;

    @TempDir
    Path folder;

    /** mavros labels a scan of the body GLOBAL, and passes on the anticlockwise angles of ROS. */
    private static Object asMavros(Object message) {
        if (!(message instanceof ObstacleDistance scan)) {
            return message;
        }
        List<Integer> anticlockwise = new ArrayList<>(scan.distances());
        Collections.reverse(anticlockwise);
        return ObstacleDistance.builder()
                .timeUsec(scan.timeUsec())
                .frame(MavFrame.MAV_FRAME_GLOBAL)
                .angleOffset(-scan.angleOffset() - (anticlockwise.size() - 1) * scan.incrementF())
                .incrementF(scan.incrementF())
                .minDistance(scan.minDistance())
                .maxDistance(scan.maxDistance())
                .distances(anticlockwise)
                .build();
    }

    @Drive
    @Test
    void mavrosScansWithAGroundStationThatOverwritesTheRates() throws Exception {
        try (Rig rig = new Rig(folder, "--link mavlink --command-timeout 0.5");
                MavlinkRelay relay = new MavlinkRelay(rig, RealDriversTest::asMavros)) {
            var groundStation = inBackground(() -> {
                Lane.await("the rover to move", () -> rig.now().speed() > 0.2);
                // What REQUEST_DATA_STREAM does within ArduPilot: the attitude at 4 Hz, and the position at 2 Hz.
                relay.sendAsGroundStation(interval(30, 250_000));
                relay.sendAsGroundStation(interval(32, 500_000));
                return rig.now();
            });
            assertThat(rig.arrive(Lane.over(relay.url(), "sensor={frame: body, upside_down: true}")))
                    .doesNotContain("sensor.frame");
            assertThat(groundStation.get().x()).isLessThan(3);
        }
    }

    private static FutureTask<TruthRow> inBackground(Callable<TruthRow> work) {
        FutureTask<TruthRow> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    private static CommandLong interval(int message, float microseconds) {
        return CommandLong.builder()
                .command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL)
                .param1(message)
                .param2(microseconds)
                .build();
    }

    @Drive
    @Test
    void aThrottleStickEndsInHold() throws Exception {
        AtomicBoolean pushed = new AtomicBoolean();
        UnaryOperator<Object> nudge = message -> {
            if (!(message instanceof SetPositionTargetLocalNed setpoint)) {
                return message;
            }
            pushed.compareAndSet(false, setpoint.vx() > 0.1);
            return SetPositionTargetLocalNed.builder()
                    .coordinateFrame(setpoint.coordinateFrame())
                    .typeMask(setpoint.typeMask())
                    .vx(pushed.get() ? Math.max(0.4f, setpoint.vx()) : setpoint.vx())
                    .yawRate(setpoint.yawRate())
                    .build();
        };
        try (Rig rig = new Rig(folder, "--link mavlink --fault lost-commands");
                MavlinkRelay relay = new MavlinkRelay(rig, nudge)) {
            Lane.Ending ending = rig.run(Lane.over(relay.url(), "robot.max_speed=0.25"));
            assertThat(ending.text()).containsPattern("error: .*outruns its command.*HOLD");
            assertThat(ending.status()).isEqualTo(3);
            rig.assertStoppedShort();
            assertThat(rig.log()).contains("mode HOLD");
        }
    }

    @Drive
    @Test
    void theAutopilotsOwnProximitySectors() throws Exception {
        String sensor = "sensor={type: proximity, beam_width_deg: 45, latency: 0, fov_deg: 135}";
        try (Rig rig = new Rig(folder, "--link mavlink --command-timeout 0.5", "backend.type=mavlink", sensor)) {
            assertThat(rig.arrive(Lane.over(rig.url("udpout"), sensor))).doesNotContain("unseen", "could not");
        }
    }

    @Drive
    @Test
    void aTurnedRplidarHoldsThroughAnOutage() throws Exception {
        AtomicBoolean failed = new AtomicBoolean();
        try (Rig rig = new Rig(folder, "--link rosbridge", Lidar.EMULATED);
                RosbridgeRelay relay =
                        new RosbridgeRelay(rig, FAST_LINK, scan -> Lidar.RPLIDAR.rewrite(scan, failed.get()))) {
            var outage = inBackground(() -> {
                Lane.await("the rover to move", () -> rig.now().speed() > 0.2);
                failed.set(true);
                TruthRow stop = rig.awaitRestUntouched();
                failed.set(false);
                return stop;
            });
            assertThat(rig.arrive(Lane.over(relay.url(), "sensor={angle_offset_deg: 90, no_return: infinity}")))
                    .contains("takes for an outage");
            assertThat(outage.get().x()).as("where it held").isLessThan(3);
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({"LDS_01, sensor.no_return=zero", "LDS_02, 'sensor={no_return: nan, full_turn: true}'"})
    void theLidarsOfATurtleBot3(Lidar lidar, String keys) throws Exception {
        try (Rig rig = new Rig(folder, "--link rosbridge", Lidar.EMULATED);
                RosbridgeRelay relay = new RosbridgeRelay(rig, FAST_LINK, scan -> lidar.rewrite(scan, false))) {
            assertThat(rig.arrive(Lane.over(relay.url(), keys))).doesNotContain("sensor.no_return", "dropped");
        }
    }

    @Drive
    @Test
    void depthImagesThatNeedTwiceTheLinksBandwidth() throws Exception {
        String camera = "sensor={type: depth-image, min_range: 0.3, max_rate: 30}";
        try (Rig rig = new Rig(folder, "--link rosbridge", "backend.type=rosbridge", camera);
                RosbridgeRelay relay = new RosbridgeRelay(rig, 14e6, image -> {})) {
            assertThat(rig.arrive(Lane.over(relay.url(), camera))).contains("is slowed to");
        }
    }
}
