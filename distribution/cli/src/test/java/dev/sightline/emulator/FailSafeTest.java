package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.assembly.Stack;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.DriftCorrection;
import dev.sightline.navigator.MissionResult;
import dev.sightline.navigator.Navigator;
import dev.sightline.navigator.Replanning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each fault strikes a rover that is under way. Unless the link is cut, its base never times out, so only Sightline's
 * zeros can keep it from driving into something.
 */
class FailSafeTest {
    private static final String NO_TIMEOUT = " --command-timeout 1000";
    private static final String SOON = "backend.fail_safe={give_up_after: 1, pose_timeout: 0.6, scan_timeout: 0.7}";

    @TempDir
    Path folder;

    private static String linkFor(String scheme) {
        return scheme.equals("ws") ? "--link rosbridge" : "--link mavlink";
    }

    private static void assertFault(Lane.Ending ending, String cause) {
        assertThat(ending.text()).containsPattern("error: .*" + cause);
        assertThat(ending.status()).isEqualTo(3);
    }

    @Drive
    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({"INT, ws", "TERM, serial"})
    void aSignalStopsTheRoverAndLeavesTheLog(String signal, String scheme) throws Exception {
        // A process that was started in the background inherits an order to ignore Ctrl-C.
        assumeTrue(Lane.works("env", "--default-signal", "true"), "env can restore signals");
        try (Rig rig = new Rig(folder, linkFor(scheme) + NO_TIMEOUT)) {
            Path output = folder.resolve("output.txt");
            Process run = Lane.launch(
                    List.of("env", "--default-signal"),
                    Lane.runArguments(rig.out(), Lane.over(rig.url(scheme), "robot.max_speed=0.3")),
                    output);
            try {
                Lane.await("the rover to move", () -> rig.now().speed() > 0.2 || !run.isAlive());
                assertThat(Lane.works("sh", "-c", "kill -" + signal + " " + run.pid()))
                        .as(Files.readString(output))
                        .isTrue();
                assertThat(run.waitFor()).as(Files.readString(output)).isEqualTo(1);
            } finally {
                run.destroyForcibly();
            }
            assertThat(output).content().contains("interrupted");
            rig.assertStoppedByRepeatedZeros();
            rig.assertLogIsWhole("interrupted");
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({
        "ws, stale-pose, the pose is stale",
        "ws, stale-scan, the scan from /scan is stale",
        "ws, nan-pose, the pose is invalid",
        "ws, nan-scan, every reading is invalid",
        "ws, pose-jump, the pose jumped",
        "ws, silence, the link to .* is lost",
        "udpout, stale-pose, the pose is stale",
        "udpout, stale-scan, the scan from OBSTACLE_DISTANCE is stale",
        "udpout, nan-pose, the pose is invalid",
        "udpout, nan-scan, every reading is invalid",
        "udpout, pose-jump, the pose jumped",
        "udpout, silence, the link to .* is lost"
    })
    void aLastingFaultEndsInZerosAndExit3(String scheme, String fault, String cause) throws Exception {
        try (Rig rig = new Rig(folder, linkFor(scheme) + NO_TIMEOUT + " --fault " + fault + "@0.3")) {
            assertFault(rig.run(Lane.over(rig.url(scheme), SOON, "robot.max_speed=0.5")), cause);
            rig.assertStoppedByRepeatedZeros();
            rig.assertLogIsWhole("fault");
        }
    }

    @Drive
    @ParameterizedTest
    @ValueSource(strings = {"ws", "tcp"})
    void aCutLinkLeavesTheStopToTheBaseAndSaysSo(String scheme) throws Exception {
        try (Rig rig = new Rig(folder, linkFor(scheme) + " --command-timeout 0.5 --fault link-loss@0.3")) {
            Lane.Ending ending = rig.run(Lane.over(rig.url(scheme), SOON));
            assertFault(ending, "the link to .* is lost");
            assertThat(ending.text()).contains("not seen to come to rest");
            rig.assertStoppedShort();
            rig.assertLogIsWhole("fault");
        }
    }

    @Drive
    @Test
    void theOperatorKeepsARoverThatTheyHaveTaken() throws Exception {
        try (Rig rig = new Rig(folder, "--link mavlink --disarmed --fault mode-change@0.3+0.1" + NO_TIMEOUT)) {
            assertFault(
                    rig.run(Lane.over(rig.url("udpout"), "backend.arm=true", "backend.enter_guided=true")),
                    "switched from GUIDED to HOLD");
            rig.assertStoppedShort();
            assertThat(rig.log()).containsOnlyOnce("mode GUIDED").doesNotContain("disarmed");
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({"throws, out of order", "NaN, NaN", "hangs, out of order"})
    void aControllerThatFailsUnderWayStopsTheRover(String how, String cause) throws Exception {
        try (Rig rig = new Rig(folder, "--link mavlink" + NO_TIMEOUT)) {
            Stack stack = new Stack(Lane.with(Lane.over(rig.url("udpout"))).spec());
            Controller failing = (state, progress, world) -> {
                if (state.speed() < 0.3) {
                    return stack.controller().decide(state, progress, world);
                } else if (how.equals("NaN")) {
                    return Decision.nominal(new Command(Double.NaN, 0));
                } else if (how.equals("hangs")) {
                    assertDoesNotThrow(rig::assertStoppedByRepeatedZeros);
                }
                throw new IllegalStateException("out of order");
            };
            MissionResult result = new Navigator(
                            stack.context(),
                            stack.backend(),
                            stack.sensors(),
                            stack.mapper(),
                            stack.planner(),
                            failing,
                            Replanning.ON_DETECTION,
                            DriftCorrection.NONE)
                    .run(MissionRun.UNWATCHED);
            assertThat(result.outcome()).isEqualTo(Outcome.FAULT);
            assertThat(result.message()).contains(cause);
            rig.assertStoppedByRepeatedZeros();
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource({
        "ws, --fault narrow-view, sensor.type=laser-scan, narrower view.*sensor.fov_deg",
        "ws, --fault narrow-view --depth-encoding 32FC1, sensor.type=depth-image, narrower view.*sensor.fov_deg",
        "udpout, --fault narrow-view, seed=1, narrower view.*sensor.fov_deg",
        "udpout, '', sensor.range=5, narrower view.*sensor.range",
        "udpout, --fault px4, backend.arm=true, PX4.*ignore the yaw rate",
        // On a loaded machine so short a wait can run out before the data is in order.
        "udpout, --disarmed, backend.fail_safe.start_timeout=3, (not in GUIDED|not ready)",
        "udpout, '', backend.odometry_frame=map, from mission.start"
    })
    void aRoverThatDoesNotFitTheFileNeverMoves(String scheme, String switches, String setting, String cause)
            throws Exception {
        try (Rig rig = new Rig(folder, linkFor(scheme) + " " + switches)) {
            assertFault(rig.run(Lane.over(rig.url(scheme), setting)), cause);
            assertThat(rig.truth()).isNotEmpty().allMatch(TruthRow::isAtRest);
            assertThat(rig.log()).doesNotContain("armed", "mode GUIDED");
        }
    }
}
