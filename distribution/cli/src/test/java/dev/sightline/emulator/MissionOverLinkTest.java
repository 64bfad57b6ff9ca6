package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.world.Track;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import java.net.DatagramSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole missions, round a hidden obstacle, over real loopback sockets. */
class MissionOverLinkTest {
    @TempDir
    Path folder;

    @Drive
    @Test
    void ros2WithATurnedLaserAndStampedCommands() throws Exception {
        String laser = "sensor={type: laser-scan, upside_down: true, angle_offset_deg: 90, no_return: unknown}";
        try (Rig rig = new Rig(folder, "--link rosbridge", "backend.type=rosbridge", laser)) {
            assertThat(rig.arrive(Lane.over(rig.url("ws"), laser, "backend.command_type=twist-stamped")))
                    .contains("world.hidden: ignored")
                    .doesNotContain("dropped");
        }
    }

    @Drive
    @Test
    void aWalkerInTheEmulatorIsTrackedOverTheLink() throws Exception {
        // The emulator's clock runs before the mission does, so the walker paces to and fro beyond the goal.
        String walker = IntStream.range(0, 100)
                .mapToObj(turn -> "[" + 3 * turn + (turn % 2 == 0 ? ", 5.3, 1.7]" : ", 5.3, 4.04]"))
                .collect(Collectors.joining(", ", "world.movers=[{type: path, radius: 0.2, points: [", "]}]"));
        try (Rig rig = new Rig(folder, "--link rosbridge", walker)) {
            List<Track> tracks = new ArrayList<>();
            MissionListener listener = new MissionListener() {
                @Override
                public void cycled(ControlCycle cycle) {
                    tracks.addAll(cycle.surroundings().tracks());
                }
            };
            var summary = new MissionRun(Lane.with(Lane.over(rig.url("ws"))))
                    .drive(listener, warning -> {})
                    .summary();
            assertThat(summary.outcome()).as(summary.message()).isEqualTo(Outcome.REACHED);
            assertThat(tracks)
                    .anyMatch(track -> Math.abs(Math.hypot(track.velocityX(), track.velocityY()) - 0.78) < 0.15);
        }
    }

    @Drive
    @Test
    void theEmulatorOwnsUpToAMoverThatWalksThroughTheRover() throws Exception {
        var rig = new Rig(
                folder,
                "--link rosbridge",
                "world.movers=[{type: path, radius: 0.2, points: [[0, 1.2, 2.2], [0.4, 1.2, 1]]}]");
        try (rig) {
            Lane.await("the mover to pass", () -> rig.now().time() > 0.4);
        }
        assertThat(rig.contacts()).endsWith("contacts with movers: 1, at fault: 0");
    }

    @Drive
    @Test
    void theDoctorMeasuresACameraFromTheFloor() throws Exception {
        String camera = "sensor={type: depth-image, height: 0.3, max_height: 0.35, max_rate: 4, pitch_deg: ";
        try (Rig rig = new Rig(folder, "--link rosbridge", "backend.type=rosbridge", camera + "12}")) {
            List<String> sets =
                    Lane.over(rig.url("ws"), camera + "10}", "backend.fail_safe={pose_timeout: 30, scan_timeout: 30}");

            Lane.Ending ending = Lane.execute(Stream.concat(
                            Stream.of("doctor", Lane.FILE.toString()),
                            sets.stream().flatMap(set -> Stream.of("--set", set)))
                    .toList());

            assertThat(ending.text())
                    .contains("sensor: {height: 0.30, pitch_deg: 12.0, roll_deg: ")
                    .containsPattern("clear ahead: [12]\\.\\d m");
        }
    }

    @Drive
    @Test
    void ros1WithATiltedDepthCameraOffCentre() throws Exception {
        String camera =
                "sensor={type: depth-image, height: 0.25, pitch_deg: 8, max_height: 0.3, min_range: 0.3, max_rate: 10, mount: {x: 0.1}}";
        try (Rig rig = new Rig(folder, "--link rosbridge --ros 1", "backend.type=rosbridge", camera)) {
            rig.arrive(Lane.over(rig.url("ws"), camera));
        }
    }

    @Drive
    @Test
    void theMapTheMountAndALocaliserComeFromTheRobotAndDepthComesCompressed() throws Exception {
        String camera = "sensor={type: depth-image, compressed: true, max_height: 0.3, min_range: 0.35, max_rate: 10}";
        String start = "mission.start={x: 3.9, y: 1.7, heading_deg: 60}";
        String localiser = "noise.localisation={position: 0.08, heading_deg: 2, period: 1}";
        try (Rig rig = new Rig(
                folder,
                "--link rosbridge --depth-encoding 32FC1",
                "backend.type=rosbridge",
                camera,
                localiser,
                start,
                "sensor={height: 0.25, pitch_deg: 8, roll_deg: 180, mount: {x: 0.1, heading_deg: 4}}",
                "world.known=[{type: circle, x: 5.5, y: 0.5, radius: 0.3}]")) {
            List<String> link = Lane.over(
                    rig.url("ws"),
                    camera,
                    localiser,
                    start,
                    "sensor.mount_from_tf=true",
                    "backend.map={}",
                    "noise.delay=0.6");
            Lane.Ending onTheMap = rig.run(Stream.concat(link.stream(), Stream.of("mission.goal={x: 5.5, y: 0.5}"))
                    .toList());
            assertThat(onTheMap.status()).isEqualTo(2);
            assertThat(onTheMap.text()).contains("inside an obstacle of the map backend.map");

            rig.arrive(link);
            assertThat(rig.out().resolve("scenario.yaml"))
                    .content()
                    .contains("height: 0.25", "pitch_deg: 8", "heading_deg: 4");
        }
    }

    @Drive
    @Test
    void aLocaliserThatHasTheRoverElsewhereIsAFaultBeforeAnyMotion() throws Exception {
        String localiser = "noise.localisation={period: 60}";
        try (Rig rig = new Rig(folder, "--link rosbridge", localiser)) {
            Lane.Ending ending = rig.run(Lane.over(rig.url("ws"), localiser, "mission.start.y=2.1"));
            assertThat(ending.status()).isEqualTo(3);
            assertThat(ending.text()).contains("the localiser has the rover at {x: 1.2", "from mission.start");
            assertThat(rig.truth()).allMatch(TruthRow::isAtRest);
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({
        "rosbridge, ws, 1, 'the files differ in mount.x, angle_offset_deg'",
        "mavlink --disarmed, udpout, 0, no problem found"
    })
    void theDoctorReportsWithoutCommandingOrArming(String link, String scheme, int status, String verdict)
            throws Exception {
        String turned =
                scheme.equals("ws") ? "sensor={type: laser-scan, angle_offset_deg: 2, mount: {x: 0.1}}" : "seed=1";
        try (Rig rig = new Rig(folder, "--link " + link, "backend.type=" + link.split(" ", -1)[0], turned)) {
            List<String> sets = Lane.over(
                    rig.url(scheme),
                    "backend.fail_safe={pose_timeout: 30, scan_timeout: 30}",
                    scheme.equals("ws") ? "seed=1" : "backend.arm=true");
            Lane.Ending ending = Lane.execute(Stream.concat(
                            Stream.of("doctor", Lane.FILE.toString()),
                            sets.stream().flatMap(set -> Stream.of("--set", set)))
                    .toList());
            assertThat(ending.text()).contains(verdict, " Hz, gaps of up to ", "that allows a sensor.fov_deg of ");
            assertThat(ending.status()).isEqualTo(status);
            assertThat(rig.log()).isEmpty();
            assertThat(rig.zerosInARow()).isZero();
            assertThat(rig.truth()).allMatch(TruthRow::isAtRest);
        }
    }

    @Drive
    @Test
    void mavlinkOverUdpArmsWhenToldToAndRepeatsLostCommands() throws Exception {
        String sensor = "sensor={type: obstacle-distance, upside_down: true, angle_offset_deg: 30}";
        try (Rig rig = new Rig(
                folder,
                "--link mavlink --command-timeout 0.5 --disarmed --fault lost-commands",
                "backend.type=mavlink",
                sensor)) {
            rig.arrive(Lane.over(rig.url("udpout"), sensor, "backend.arm=true", "backend.enter_guided=true"));
            assertThat(rig.log()).containsSubsequence("mode GUIDED", "armed", "disarmed", "mode HOLD");
        }
    }

    @Drive
    @Test
    void mavlinkOverSerialLeavesTheModeAlone() throws Exception {
        try (Rig rig = new Rig(folder, "--link mavlink --command-timeout 0.5")) {
            rig.arrive(Lane.over(rig.url("serial")));
            assertThat(rig.log()).isEmpty();
        }
    }

    @Drive
    @Test
    void mavlinkThatListensTakesPosesInTheMapsFrameAndCountsGarbage() throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket(ProtocolServer.loopback(0))) {
            port = free.getLocalPort();
        }
        try (Rig rig = new Rig(
                folder, "--link mavlink --command-timeout 0.5 --map-frame --fault garbage@0 --send-to " + port)) {
            assertThat(rig.arrive(Lane.over("udpin://127.0.0.1:" + port, "backend.odometry_frame=map")))
                    .containsPattern("messages dropped: [1-9]");
        }
    }

    @Drive
    @Test
    void rosbridgeCountsMalformedAndOversizedMessages() throws Exception {
        try (Rig rig = new Rig(folder, "--link rosbridge --fault garbage@0+0.5")) {
            // Broken JSON, broken CBOR, one message without its fields on each of two topics, and one too large.
            assertThat(rig.arrive(Lane.over(rig.url("ws")))).contains("messages dropped: 5");
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({"rosbridge, ws", "mavlink, tcp"})
    void aShortLossOfTheLinkHoldsAndThenResumes(String link, String scheme) throws Exception {
        try (Rig rig = new Rig(folder, "--link " + link + " --command-timeout 0.3 --fault link-loss@0.3+1")) {
            List<MissionEvent> events = new ArrayList<>();
            MissionListener listener = new MissionListener() {
                @Override
                public void noted(MissionEvent event) {
                    events.add(event);
                }
            };
            var summary = new MissionRun(Lane.with(Lane.over(rig.url(scheme))))
                    .drive(listener, warning -> {})
                    .summary();
            assertThat(summary.outcome()).as(summary.message()).isEqualTo(Outcome.REACHED);
            assertThat(events)
                    .extracting(MissionEvent::kind)
                    .containsSubsequence(MissionEvent.Kind.HOLD, MissionEvent.Kind.RESUME);
            rig.assertArrived();
        }
    }
}
