package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.SetupException;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import dev.sightline.embed.DepthCamera;
import dev.sightline.embed.LoopClock;
import dev.sightline.embed.NavigationStack;
import dev.sightline.fixtures.Workspace;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Missions among heights, drops and slopes. */
class DepthMissionsTest {
    private static final String CAMERA =
            "{type: depth-image, fov_deg: 70, range: 3, height: 0.3, pitch_deg: 10, max_height: 0.4, max_rate: 5}";
    private static final String ROOM = """
            world: {known: []}
            mission: {start_clear_radius: 1, patience: 0}
            noise: {range: 0.05}
            """;
    private static final String ACROSS = "type: polygon, points: [[3.5, 0], [4.5, 0], [4.5, 5], [3.5, 5]]";

    private final Workspace workspace;
    private final List<String> events = new ArrayList<>();

    DepthMissionsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private RunResult drive(Scenario scenario) {
        MissionListener listener = new MissionListener() {
            @Override
            public void noted(MissionEvent event) {
                events.add(event.message());
            }
        };
        return new MissionRun(scenario).drive(listener, warning -> {});
    }

    private String assertUnharmed(Outcome expected, Scenario scenario) {
        RunResult result = drive(scenario);
        assertThat(result.summary().outcome()).as(result.summary().message()).isEqualTo(expected);
        assertThat(result.audit().orElseThrow().minClearance()).isPositive();
        assertThat(result.audit().orElseThrow().blindSpots()).isEmpty();
        return result.summary().message();
    }

    @Test
    void theExampleArrivesAndNamesWhatItGoesRound() {
        assertUnharmed(
                Outcome.REACHED,
                Scenario.load(List.of(Workspace.ROOT.resolve("examples/depth.yaml")), List.of(), Workspace.BUILT_IN));

        assertThat(events)
                .anyMatch(event -> event.contains("ends in a drop"))
                .anyMatch(event -> event.contains("gives no return"));
    }

    @Test
    void stairsAcrossTheRoomEndTheMissionByName() {
        Scenario stairs = workspace.load(ROOM, "sensor: " + CAMERA, "world: {hidden: [{" + ACROSS + ", depth: 0.17}]}");

        assertThat(assertUnharmed(Outcome.NO_PATH, stairs)).contains("the floor ends in a drop at (3.");
    }

    /** Without this, the missions above would pass with an audit that knows no heights. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hidden: [{%s, depth: 0.17}]                                | COLLISION
            hidden: [{%s, height: 0.1}]                                | COLLISION
            hidden: [{%s, underside: 0.3, height: 0.34}]               | COLLISION
            hidden: [{%s, underside: 0.1, height: 0.34}]               | NO_PATH
            ramps: [{from: [3, 0], to: [4, 0], rise: 0.2}]             | COLLISION
            """)
    void aLaserAloneMeetsOnlyWhatCrossesItsPlane(String world, Outcome expected) {
        Scenario scenario =
                workspace.load(ROOM, "sensor: {height: 0.2}", "world: {" + world.replace("%s", ACROSS) + "}");

        assertThat(drive(scenario).summary().outcome()).isEqualTo(expected);
    }

    @Test
    void aLaserBesideACameraIsToBeGivenItsHeight() {
        String sensors = "sensors: [" + CAMERA + ", {fov_deg: 360, range: 6%s}]";

        assertThat(workspace.load(ROOM, sensors.replace("%s", "")).warnings().toString())
                .contains("sensors[1]: it has no height");
        assertThat(workspace
                        .load(ROOM, sensors.replace("%s", ", height: 0.2"))
                        .warnings()
                        .toString())
                .doesNotContain("height");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            known: [{type: circle, x: 3, y: 4, radius: 0.2, height: 1}]                  | only for world.hidden
            hidden: [{type: circle, x: 3, y: 4, radius: 0.2, height: 1, depth: 1}]       | depth makes it a pit
            hidden: [{type: circle, x: 3, y: 4, radius: 0.2, height: 1, underside: 2}]   | above underside
            hidden: [{type: circle, x: 1, y: 2, radius: 0.2, depth: 1}]                  | would start inside
            ramps: [{from: [3, 0], to: [3, 0], rise: 0.2}]                               | farther apart than the rise
            ramps: [{from: [3], to: [4, 0], rise: 0.2}]                                  | each as [x, y]
            """)
    void mistakesInHeightsAreNamed(String world, String message) {
        assertThatThrownBy(() -> workspace.load("world: {" + world + "}")).hasMessageContaining(message);
    }

    @Test
    void anEmbedderHandsInFramesAndAWrongUnitHoldsTheRobot() {
        NavigationStack stack = NavigationStack.fromFiles(
                workspace.room(),
                workspace.write("camera.yaml", ROOM + "sensor: {type: depth-image, height: 0.3, max_height: 0.4}"));
        var intrinsics = new Intrinsics(160, 120, 100, 100, 79.5, 59.5);
        DepthImage floor = (column, row) -> 0.3 * intrinsics.fy() / (row - intrinsics.cy());
        DepthCamera camera = stack.depthCamera(0, intrinsics);
        RobotState start = RobotState.atRest(stack.context().mission().start());
        List<NavigationStatus> statuses = new ArrayList<>();

        try (Navigation navigation = stack.navigation(LoopClock.SIMULATED)) {
            navigation.setGoal(new Goal(6, 2, 0.3));
            for (double scale : new double[] {1, 1000, 1}) {
                double time = statuses.size() * stack.context().period();
                Scan scan = camera.scan((column, row) -> scale * floor.depth(column, row), time, start.pose());
                navigation.step(new Tick(time, start, 0, Optional.empty(), false), List.of(scan));
                statuses.add(navigation.status());
            }
        }

        assertThat(statuses)
                .extracting(status -> status.phase() == NavigationStatus.Phase.HOLDING)
                .containsExactly(false, true, false);
        assertThat(statuses.get(1).message()).contains("the floor is not where the scenario says");
        assertThatThrownBy(() -> stack.depthCamera(1, intrinsics)).isInstanceOf(SetupException.class);
    }
}
