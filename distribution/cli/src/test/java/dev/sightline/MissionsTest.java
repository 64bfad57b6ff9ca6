package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.internal.Rest;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.fixtures.Workspace;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole missions in the simulator, judged by its audit of the truth. */
class MissionsTest {
    /** A pocket that opens towards the start, and lies on the straight way to the goal. */
    private static final String POCKET = """
            world:
              bounds: [0, -1, 12, 6]
              known: []
              hidden:
                - type: polygon
                  points: [[2.5, 1.1], [8, 1.1], [8, 2.9], [2.5, 2.9], [2.5, 2.7], [7.8, 2.7], [7.8, 1.3], [2.5, 1.3]]
            sensor: {range: 2}
            mission: {goal: {x: 10}, time_limit: 120}
            planner: {iterations: 300}
            """;

    private static final String POST = "world: {hidden: [{type: circle, x: 4, y: 2.1, radius: 0.2}]}";
    private static final String NOISE =
            "noise: {range: 0.02, dropped_beams: 0.05, position: 0.02, heading_deg: 0.3, actuation: 0.05, delay: 0.1}";

    private final Workspace workspace;
    private final List<MissionEvent> events = new ArrayList<>();

    MissionsTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private RunResult drive(Scenario scenario) {
        MissionListener listener = new MissionListener() {
            @Override
            public void noted(MissionEvent event) {
                events.add(event);
            }
        };
        return new MissionRun(scenario).drive(listener, warning -> {});
    }

    private Trajectory assertSafe(Outcome expected, Scenario scenario) {
        RunResult result = drive(scenario);
        Audit audit = result.audit().orElseThrow();
        RobotState end = audit.trajectory().state(audit.trajectory().size() - 1);
        assertThat(result.summary().outcome()).as(result.summary().message()).isEqualTo(expected);
        assertThat(audit.minClearance()).isPositive();
        assertThat(audit.blindSpots()).isEmpty();
        assertThat(Rest.isStopped(end.speed()))
                .as("at rest, at %s m/s", end.speed())
                .isTrue();
        assertThat(scenario.context().mission().goal().contains(end.x(), end.y()))
                .isEqualTo(expected == Outcome.REACHED);
        return audit.trajectory();
    }

    private List<MissionEvent.Kind> kinds() {
        return events.stream().map(MissionEvent::kind).toList();
    }

    private static Scenario example(String... names) {
        return Scenario.load(
                Stream.of(names)
                        .map(name -> Workspace.ROOT.resolve("examples/" + name + ".yaml"))
                        .toList(),
                List.of(),
                Workspace.BUILT_IN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper-env1", "paper-env2", "office"})
    void theExamplesArriveWithoutABackupStop(String name) {
        assertSafe(Outcome.REACHED, example(name));
        assertThat(kinds()).doesNotContain(MissionEvent.Kind.BACKUP_STOP);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rover-ros",
                "rover-ros-depth",
                "rover-ros-localised",
                "rover-mavlink",
                "rover-turtlebot3",
                "rover-turtlebot4",
                "rover-jackal",
                "rover-ardupilot"
            })
    void theReadyRoversCrossTheYardInTheSimulator(String overlay) {
        assertSafe(Outcome.REACHED, example("rover-yard", overlay).simulated());
    }

    @ParameterizedTest
    @ValueSource(strings = {"stack-paper", "stack-lqr-cbf-rrt", "stack-lqr-rrt", "stack-a-star"})
    void theBaselinesArrive(String stack) {
        assertThat(drive(example("paper-env1", stack)).summary().outcome()).isEqualTo(Outcome.REACHED);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theVisibilityBarrierThinsTheTree(int seed) {
        assertThat(treeNodes("stack-paper", seed)).isLessThan(0.95 * treeNodes("stack-lqr-cbf-rrt", seed));
    }

    private static double treeNodes(String stack, int seed) {
        return Sightline.scenario(
                        Workspace.ROOT.resolve("examples/paper-env1.yaml"),
                        Workspace.ROOT.resolve("examples/" + stack + ".yaml"))
                .set("planner.speed", "free")
                .seed(seed)
                .plan()
                .figure("tree_nodes")
                .orElseThrow();
    }

    @Test
    void theVisibilityBarrierCanStandBesideSight() {
        assertSafe(
                Outcome.REACHED,
                workspace.load(POST, "planner: {constraints: [collision-cbf, visibility-cbf, sight]}"));
    }

    @Test
    void aBlockedPathIsReplacedWithoutStopping() {
        Trajectory run = assertSafe(Outcome.REACHED, workspace.load(POST));
        assertThat(kinds()).containsOnly(MissionEvent.Kind.REPLAN);
        assertThat(IntStream.range(0, run.size())
                        .filter(row -> run.x(row) > 1.8 && run.x(row) < 5)
                        .mapToDouble(run::speed)
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                NOISE,
                "replanning: when-held",
                "backend: {plan_latency: 1.5}",
                "control_period: 0.1",
                "mission: {goal: {tolerance: 0.02}}",
                "mission: {start: {heading_deg: 170}, start_clear_radius: 0.3}",
                "mission: {start: {y: 0.27, heading_deg: -20}}",
                "sensor: {fov_deg: 30}",
                "sensor: {fov_deg: 360, range: 1}",
                "sensor: {min_range: 0.3, mount: {x: 0.2, y: 0.05}}",
                "planner: {steering: {type: dubins}}"
            })
    void otherRobotsAndSettingsArrive(String overlay) {
        assertSafe(Outcome.REACHED, workspace.load(POST, overlay));
    }

    @Test
    void itFindsItsWayOutOfAHiddenPocket() {
        assertThat(assertSafe(Outcome.REACHED, workspace.load(POCKET)).length()).isGreaterThan(14);
    }

    @Test
    void aRobotThatCannotPivotBacksOutThroughSeenSpace() {
        Trajectory run = assertSafe(
                Outcome.REACHED,
                workspace.load(
                        POCKET, "{robot: {min_turn_radius: 0.6}, sensor: {fov_deg: 120}, planner: {persistence: 4}}"));
        assertThat(kinds()).contains(MissionEvent.Kind.BACK_OUT);
        assertThat(IntStream.range(0, run.size()).mapToDouble(run::speed).min().orElseThrow())
                .isNegative();
    }

    @Test
    void itLooksAroundWhenGatekeeperHoldsAPlanMadeWithoutSight() {
        assertSafe(
                Outcome.REACHED,
                workspace.load("{planner: {type: a-star}, sensor: {fov_deg: 40}, mission: {start_clear_radius: 0.3}}"));
        assertThat(kinds()).containsSubsequence(MissionEvent.Kind.BACKUP_STOP, MissionEvent.Kind.LOOK_AROUND);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: polygon, points: [[4, 0], [4.2, 0], [4.2, 5], [4, 5]]}",
                "{type: circle, x: 6, y: 2, radius: 0.4}"
            })
    void whenThereIsNoWayItEndsAndSaysWhy(String obstacle) {
        assertSafe(Outcome.NO_PATH, workspace.load("{world: {hidden: [" + obstacle + "]}, mission: {time_limit: 90}}"));
        assertThat(events)
                .anyMatch(event -> event.message()
                        .contains(obstacle.contains("circle") ? "covers the goal" : "the way is shut at (4.00"));
    }

    @Test
    void aRobotThatCanNeitherSeeItsFlanksNorTurnIsStuck() {
        assertSafe(
                Outcome.STUCK,
                workspace.load(
                        "{robot: {min_turn_radius: 1}, mission: {start_clear_radius: 0.3}, sensor: {fov_deg: 40}, planner: {constraints: [collision-cbf]}}"));
        assertThat(events).anyMatch(event -> event.message().contains("has not been seen"));
    }

    @Test
    void theSameSeedGivesTheSameBytes() throws IOException {
        Sightline noisy = Sightline.scenario(
                workspace.room(), workspace.write("post.yaml", POST), workspace.write("noise.yaml", NOISE));
        List<String> files = new ArrayList<>();
        for (long seed : new long[] {4, 4, 5}) {
            Path out = workspace.folder().resolve("out" + files.size());
            noisy.seed(seed).out(out).run();
            files.add(Files.readString(out.resolve("plan.csv")) + Files.readString(out.resolve("trajectory.csv")));
        }
        assertThat(files.get(0)).isEqualTo(files.get(1)).isNotEqualTo(files.get(2));
    }
}
