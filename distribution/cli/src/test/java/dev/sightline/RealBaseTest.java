package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Trajectory;
import dev.sightline.fixtures.Workspace;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionListener;
import dev.sightline.sim.Audit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole missions on a base that lags and drifts, with a sensor that strays. */
class RealBaseTest {
    private static final String REAL_BASE = new Workspace(Workspace.ROOT).read("examples/real-base.yaml");
    private static final String LOCALISER = "noise: {localisation: {position: 0.15, heading_deg: 3, period: 1}}";
    private static final String WORST = "backend: {errors: worst}";

    /** A door of 0.9 m for a robot of 0.5 m. */
    private static final String DOOR = """
            world:
              known:
                - {type: polygon, points: [[3.5, 0], [3.65, 0], [3.65, 2.55], [3.5, 2.55]]}
                - {type: polygon, points: [[3.5, 3.45], [3.65, 3.45], [3.65, 5], [3.5, 5]]}
            planner: {clearance: 0}
            """;

    private final Workspace workspace;
    private final List<Command> commands = new ArrayList<>();

    RealBaseTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private RunResult drive(String... overlays) {
        commands.clear();
        return new MissionRun(workspace.load(overlays))
                .drive(
                        new MissionListener() {
                            @Override
                            public void cycled(ControlCycle cycle) {
                                commands.add(cycle.decision().command());
                            }
                        },
                        warning -> {});
    }

    private RunResult assertArrives(String... overlays) {
        RunResult result = drive(overlays);
        Audit audit = result.audit().orElseThrow();
        assertThat(result.summary().outcome()).as(result.summary().message()).isEqualTo(Outcome.REACHED);
        assertThat(audit.minClearance()).isPositive();
        assertThat(audit.blindSpots()).isEmpty();
        return result;
    }

    private static double missedBy(RunResult result) {
        Trajectory truth = result.trajectory().orElseThrow();
        return truth.state(truth.size() - 1).pose().distanceTo(6, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itPassesAMappedDoorWhileTheLocaliserJumps(int seed) {
        assertThat(missedBy(assertArrives(DOOR, REAL_BASE, LOCALISER, WORST, "seed: " + seed)))
                .isLessThan(0.3 + 0.15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theTruePoseArrivesThoughOdometryDrifts(int seed) {
        RunResult result = assertArrives(REAL_BASE, WORST, "seed: " + seed);

        assertThat(missedBy(result)).isLessThan(0.3);
        assertThat(result.summary().message()).doesNotContain("may be");
    }

    @Test
    void anArrivalThatDriftLeavesInDoubtSaysSo() {
        assertThat(assertArrives("noise: {drift: {position: 0.1}}").summary().message())
                .containsPattern("true position may be 0\\.[5-9]\\d m");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void commandsKeepToTheYawAccelerationAndDoNotChatter(int seed) {
        assertArrives(DOOR, REAL_BASE, "seed: " + seed);

        int reversals = 0;
        for (int i = 2; i < commands.size() - 1; i++) {
            double change = commands.get(i).yawRate() - commands.get(i - 1).yawRate();
            double before = commands.get(i - 1).yawRate() - commands.get(i - 2).yawRate();
            assertThat(Math.abs(change)).isLessThan(4 * 0.05);
            reversals += change * before < 0 && Math.min(Math.abs(change), Math.abs(before)) > 0.05 ? 1 : 0;
        }
        assertThat(reversals).isLessThan(commands.size() / 20);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void straysCostLittleAndAChairLegIsStillAvoided(int seed) {
        String leg = "{world: {hidden: [{type: circle, x: 4.3, y: 2.02, radius: 0.008}]}, seed: " + seed + "}";
        double clean = assertArrives(leg, REAL_BASE).trajectory().orElseThrow().duration();

        assertThat(assertArrives(leg, REAL_BASE, "sensor: {stray_returns: 0.002, edge_points: 0.3}")
                        .trajectory()
                        .orElseThrow()
                        .duration())
                .isLessThan(1.3 * clean);
    }

    @Test
    void noiseThatClosesTheDoorIsNamedBeforehandAndAfterwards() {
        String noise = "noise: {position: 0.1, range: 0.02}";

        assertThat(workspace.load(DOOR, noise).warnings())
                .singleElement()
                .asString()
                .contains("noise.position adds 0.200 m, noise.range", "narrower than 1.001 m is closed");
        RunResult result = drive(DOOR, noise);
        assertThat(result.summary().outcome()).isEqualTo(Outcome.NO_PATH);
        assertThat(result.summary().message()).contains("the noise closes the gap", "noise.position adds 0.200 m");
    }

    /** Matching is a best effort, so it is the typical run that must gain. */
    @Test
    void theMappedWallsBringItHomeWhenOdometryAloneWouldNot() {
        assertThat(medianMiss("drift_correction: scan-matching")).isLessThan(0.2);
        assertThat(medianMiss("drift_correction: none")).isGreaterThan(0.4);
    }

    private double medianMiss(String correction) {
        String drifting = "{noise: {drift: {position: 0.08, heading_deg: 2}}, backend: {errors: worst}}";
        return IntStream.rangeClosed(1, 5)
                .mapToDouble(seed -> missedBy(assertArrives(DOOR, drifting, correction, "seed: " + seed)))
                .sorted()
                .toArray()[2];
    }
}
