package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.InputException;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole missions of robots that are no discs, that reverse, and that have several sensors. */
class BodiesTest {
    private static final String RECTANGLE =
            "robot: {radius: , footprint: [[0.4, 0.25], [-0.4, 0.25], [-0.4, -0.25], [0.4, -0.25]]}";

    /** A door of 0.8 m, to one side of the straight line. */
    private static final String DOOR = """
            world:
              known:
                - {type: polygon, points: [[3.5, 0], [3.65, 0], [3.65, 2.3], [3.5, 2.3]]}
                - {type: polygon, points: [[3.5, 3.1], [3.65, 3.1], [3.65, 5], [3.5, 5]]}
            """;

    /** A car with a turning circle of 2.5 m in a corridor of 1.8 m, and its goal behind it. */
    private static final String CORRIDOR = """
            world: {bounds: [0, 0, 8, 1.8], known: []}
            robot: {min_turn_radius: 1, max_reverse_speed: 0.4}
            mission: {start: {x: 6, y: 0.9}, goal: {x: 1, y: 0.9}, time_limit: 60}
            """;

    private final Workspace workspace;

    BodiesTest(@TempDir Path folder) {
        workspace = new Workspace(folder);
    }

    private RunResult arrive(String... overlays) {
        RunResult result = Missions.drive(workspace.load(overlays));
        assertThat(result.summary().outcome()).as(result.summary().message()).isEqualTo(Outcome.REACHED);
        return result;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0.4, 0.25], [-0.4, 0.25], [-0.4, -0.25], [0.4, -0.25]]",
                "'[ [0.8, -0.25], [-0.1, -0.25], [-0.1, 0.25], [0.8, 0.25] ]'",
                "[[0.6, 0.25], [-0.3, 0.25], [-0.3, -0.25], [0.6, -0.25], [0.6, -0.15], [0.1, -0.15], [0.1, 0.15], [0.6, 0.15]]"
            })
    void aFootprintPassesADoorThatItsDiscCannot(String corners) {
        RunResult result =
                arrive(DOOR, "robot: {radius: , footprint: " + corners + "}", "mission: {start_clear_radius: 1.3}");

        assertThat(result.audit().orElseThrow().minClearance()).isBetween(0.07, 0.15);
        assertThat(Missions.plan(workspace.load(DOOR, "robot: {radius: 0.47}"))
                        .summary()
                        .outcome())
                .isEqualTo(Outcome.NO_PATH);
    }

    @Test
    void aRectangleLeavesAWallThatItIsParkedBeside() {
        RunResult result = arrive(RECTANGLE, "{sensor: {fov_deg: 360}, mission: {start: {y: 0.31}}}");

        assertThat(result.audit().orElseThrow().minClearance()).isBetween(0.01, 0.06);
    }

    @Test
    void aRectangleBacksIntoABayWhereItCannotTurn() {
        RunResult result = arrive(RECTANGLE, """
                world:
                  known:
                    - {type: polygon, points: [[3, 0], [3.55, 0], [3.55, 1.2], [3, 1.2]]}
                    - {type: polygon, points: [[4.45, 0], [5, 0], [5, 1.2], [4.45, 1.2]]}
                robot: {max_reverse_speed: 0.4}
                sensor: {fov_deg: 360, range: 5}
                mission: {goal: {x: 4, y: 0.7, tolerance: 0.15, heading_deg: 90}}
                """);

        assertThat(Missions.end(result).heading()).isCloseTo(Math.PI / 2, within(0.1));
    }

    @Test
    void aLongBodyDoesNotSwingItsTailIntoWhatItHasNotSeen() {
        String tail = "robot: {radius: , footprint: [[0.15, 0.2], [-0.9, 0.2], [-0.9, -0.2], [0.15, -0.2]]}";
        String post =
                "{world: {hidden: [{type: circle, x: 1.5, y: 1.2, radius: 0.05}]}, mission: {start: {x: 2}, goal: {x: 2, y: 4}, start_clear_radius: 0.6, time_limit: 8}}";

        Scenario careless = workspace.load(
                tail, post, "{controller: cbf-qp, planner: {constraints: [collision-cbf], speed: free}}");

        assertThat(List.of(1, 2, 3, 4, 5))
                .anyMatch(seed -> new MissionRun(careless.withSeed(seed))
                                .drive(MissionRun.UNWATCHED, warning -> {})
                                .audit()
                                .orElseThrow()
                                .blindArea()
                        > 0);
        assertThat(Missions.drive(workspace.load(tail, post))
                        .audit()
                        .orElseThrow()
                        .blindArea())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "planner: {steering: reeds-shepp}",
                "robot: {dynamics: {type: bicycle, wheelbase: 0.5, max_steering_rate: 1}}"
            })
    void aCarTurnsRoundInACorridorNarrowerThanItsTurningCircle(String variant) {
        RunResult result = arrive(CORRIDOR, variant);

        assertThat(Math.cos(Missions.end(result).heading())).isLessThan(-0.5);
        assertThat(Missions.states(result).stream()
                        .mapToDouble(RobotState::speed)
                        .min()
                        .orElseThrow())
                .isBetween(-0.401, -0.1);
    }

    @Test
    void theBicycleSteersNoFasterThanItCan() {
        Trajectory run = arrive(CORRIDOR, "robot: {dynamics: {type: bicycle, wheelbase: 0.5, max_steering_rate: 0.6}}")
                .trajectory()
                .orElseThrow();

        double fastest = 0;
        for (int row = 1; row + 1 < run.size(); row++) {
            if (Math.abs(run.speed(row - 1)) > 0.1 && Math.abs(run.speed(row + 1)) > 0.1) {
                // A step's angle is a mean weighted by speed, so two lie this much more than a period apart where
                // braking ends.
                double stretch =
                        Math.abs((run.speed(row + 1) - 2 * run.speed(row) + run.speed(row - 1)) / (4 * run.speed(row)));
                double change = Math.abs(steeringAngle(run, row) - steeringAngle(run, row - 1));
                fastest = Math.max(fastest, change / (0.05 * (1 + stretch)));
            }
        }
        assertThat(fastest).isBetween(0.3, 0.62);
    }

    private static double steeringAngle(Trajectory run, int row) {
        return Math.atan(0.5 * run.yawRate(row) * 2 / (run.speed(row) + run.speed(row + 1)));
    }

    @Test
    void aRearSensorLetsItReverseAllTheWay() {
        String narrow = "{world: {bounds: [0, 0.45, 8, 1.35]}, planner: {persistence: 5}}";
        String both = "sensors: [{fov_deg: 70, range: 3}, {fov_deg: 70, range: 3, mount: {x: -0.1, heading_deg: 180}}]";

        assertThat(Missions.states(arrive(CORRIDOR, narrow, both))).allMatch(at -> at.speed() <= 0);
        assertThat(Missions.plan(workspace.load(CORRIDOR, narrow)).summary().outcome())
                .isEqualTo(Outcome.NO_PATH);
        assertThat(Missions.plan(workspace.load(CORRIDOR, narrow, both, "robot: {max_reverse_speed: }"))
                        .summary()
                        .message())
                .contains("robot.max_reverse_speed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"robot: {min_turn_radius: 0.5}", RECTANGLE})
    void itBacksOutOfABlockedAisleAlongItsOwnTrack(String robot) {
        RunResult result = arrive(robot, """
                world:
                  bounds: [0, 0, 11.5, 6.5]
                  known:
                    - {type: polygon, points: [[3.5, 0], [9, 0], [9, 1.5], [3.5, 1.5]]}
                    - {type: polygon, points: [[3.5, 2.5], [9, 2.5], [9, 4.4], [3.5, 4.4]]}
                  hidden:
                    - {type: polygon, points: [[8, 1.5], [8.2, 1.5], [8.2, 2.5], [8, 2.5]]}
                mission: {goal: {x: 10}, time_limit: 90}
                """);

        assertThat(Missions.states(result))
                .anyMatch(at -> at.speed() < 0 && at.x() > 4.5 && Math.abs(at.y() - 2) < 0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            robot: {footprint: [[1, 1], [-1, 1], [0, -1]]}                          | both radius and footprint
            robot: {radius: , footprint: [[1, 1], [-1, -1], [-1, 1], [1, -1]]}      | footprint: the polygon crosses itself
            robot: {radius: , footprint: [[0, 0], [0.1, 0.1], [0.3, 0.3]]}          | footprint: the polygon has no area
            robot: {radius: , footprint: [[0.2, 0.2], [-1.1, 0], [0.2, -0.2]]}      | robot.footprint would cross a wall
            robot: {radius: , footprint: '[[0.2, 0.2], [a, 0], [0.2, -0.2]]'}       | robot.footprint[1][0]: expected a finite number
            robot: {radius: , footprint: '[[0.2, 0.2], [0, 0'}                      | robot.footprint: expected a list
            robot: {max_reverse_speed: 2}                                           | max_reverse_speed is 2
            robot: {dynamics: {type: bicycle, wheelbase: 1, max_steering_rate: 1}}  | set robot.min_turn_radius
            planner: {steering: reeds-shepp}                                        | set robot.max_reverse_speed
            sensors: []                                                             | expected at least one sensor
            sensors: [{fov_deg: 70, range: 3}, {fov_deg: 1.2, range: 3}]            | sensors[1].fov_deg: 1.2 looks like radians
            {sensor: {range: 2}, sensors: [{fov_deg: 70, range: 3}]}                | sensor: the scenario has a list of sensors
            """)
    void aMistakeIsNamed(String overlay, String message) {
        assertThatThrownBy(() -> workspace.load(overlay))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theWrittenScenarioRepeatsTheBodyAndTheSensors() {
        Scenario scenario = workspace.load(
                RECTANGLE,
                "sensors: [{fov_deg: 70, range: 3}, {fov_deg: 90, range: 2, beam_spacing_deg: 1, mount: {heading_deg: 180}}]");

        Scenario again =
                Scenario.load(List.of(workspace.write("again.yaml", scenario.toYaml())), List.of(), Workspace.BUILT_IN);

        assertThat(again.context()).isEqualTo(scenario.context());
        assertThat(again.simulated().toYaml()).isEqualTo(scenario.toYaml()).contains("beam_spacing_deg: 1");
    }
}
