package dev.sightline.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.benchmarks.StepOutStudy;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeopleTest {
    private static final String CORRIDOR = """
            world: {bounds: [0, 0, 9, 1.8], known: []}
            robot: {max_accel: 1.5}
            sensor: {fov_deg: 87, range: 5}
            mission: {start: {x: 1, y: 0.9}, goal: {x: 7, y: 0.9}, time_limit: 60}
            """;
    private static final String DOOR =
            "world: {hidden: [{type: polygon, points: [[4, 0], [4.1, 0], [4.1, 1.8], [4, 1.8]], until: %s}]}";
    private static final String CROSSING =
            "world: {known: [], movers: [{type: path, radius: 0.25, points: [[0.5, 4, 5], [5.5, 4, 0]]}]}";

    private final Workspace files;

    PeopleTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private static String walker(String points) {
        return "world: {movers: [{type: path, radius: 0.25, points: " + points + "}]}";
    }

    private RunResult arriveUntouched(String... overlays) {
        RunResult result = Missions.drive(files.load(overlays));
        assertThat(result.summary().outcome()).as(result.summary().message()).isEqualTo(Outcome.REACHED);
        assertThat(result.summary().fields()).containsEntry("mover_contacts", 0);
        return result;
    }

    @Test
    void keepsToOneSideForAWalkerWhoComesHeadOn() {
        RunResult result = arriveUntouched(CORRIDOR, walker("[[0, 8.5, 0.9], [7, 0.1, 0.9]]"));

        DoubleSummaryStatistics aside =
                Missions.states(result).stream().mapToDouble(RobotState::y).summaryStatistics();
        assertThat(aside.getMax() - aside.getMin()).isBetween(0.5, 0.85);
    }

    @Test
    void followsASlowWalkerWithoutStopping() {
        RunResult result = arriveUntouched(CORRIDOR, walker("[[0, 2.8, 0.9], [15, 8.8, 0.9]]"));

        assertThat(Missions.states(result))
                .filteredOn(state -> state.x() > 2 && state.x() < 6)
                .allMatch(state -> state.speed() > 0.1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed: 1",
                "robot: {radius: null, footprint: [[0.3, 0.2], [-0.25, 0.2], [-0.25, -0.2], [0.3, -0.2]]}",
                "robot: {min_turn_radius: 0.7}",
                "{sensor: null, sensors: [{fov_deg: 70, range: 4, mount: {heading_deg: 30}}, {fov_deg: 70, range: 4, mount: {heading_deg: -30}}]}"
            })
    void givesWayToSomeoneWhoCrosses(String robot) {
        arriveUntouched(CROSSING, "sensor: {fov_deg: 120, range: 5}", robot);
    }

    @Test
    void someoneWhoWalksThroughItFromBehindEndsNothing() {
        RunResult result = Missions.drive(files.load(CORRIDOR, walker("[[2, 0.2, 0.9], [7, 8.7, 0.9]]")));

        assertThat(result.summary().outcome()).isEqualTo(Outcome.REACHED);
        assertThat(result.summary().fields()).containsEntry("mover_contacts", 1).containsEntry("at_fault_contacts", 0L);
    }

    @Test
    void goesRoundSomeoneWhoStopsInItsWay() {
        arriveUntouched(walker("[[0, 4, 3.2], [1.2, 4, 2], [100, 4, 2]]"), "world: {known: []}");
    }

    @Test
    void waitsForADoorAsLongAsItsPatienceLasts() {
        assertThat(arriveUntouched(CORRIDOR, DOOR.formatted(20))
                        .summary()
                        .drive()
                        .orElseThrow()
                        .time())
                .isBetween(20.0, 25.0);

        Summary impatient = Missions.drive(files.load(CORRIDOR, DOOR.formatted(20), "mission: {patience: 8}"))
                .summary();
        assertThat(impatient.outcome()).isEqualTo(Outcome.NO_PATH);
        assertThat(impatient.drive().orElseThrow().time()).isBetween(8.0, 13.0);
    }

    @Test
    void goesBackToADoorThatWasShutLongAgo() {
        RunResult result = arriveUntouched("""
                world:
                  bounds: [0, 0, 6, 14]
                  known: [{type: polygon, points: [[3, 2], [3.1, 2], [3.1, 12], [3, 12]]}]
                  hidden:
                    - {type: polygon, points: [[3, 0], [3.1, 0], [3.1, 2], [3, 2]], until: 15}
                    - {type: polygon, points: [[3, 12], [3.1, 12], [3.1, 14], [3, 14]]}
                robot: {max_speed: 0.4}
                sensor: {fov_deg: 90}
                mission: {start: {x: 1, y: 1}, goal: {x: 5, y: 1}, time_limit: 200}
                """);

        assertThat(Missions.states(result)).anyMatch(state -> state.y() > 9);
    }

    @Test
    void goesBackToADoorInAWallThatIsNotOnTheMap() {
        RunResult result = arriveUntouched("""
                world:
                  bounds: [0, 0, 6, 9]
                  known: []
                  hidden:
                    - {type: polygon, points: [[3, 0], [3.1, 0], [3.1, 1], [3, 1]]}
                    - {type: polygon, points: [[3, 1], [3.1, 1], [3.1, 2], [3, 2]], until: 12}
                    - {type: polygon, points: [[3, 2], [3.1, 2], [3.1, 9], [3, 9]]}
                mission: {start: {x: 1, y: 1.5}, goal: {x: 5, y: 1.5}, time_limit: 60}
                """);
        assertThat(Missions.states(result)).anyMatch(state -> state.y() > 5);
    }

    @Test
    void withOcclusionItIsAtRestBeforeAnyoneWhoStepsOut() {
        StepOutStudy.Tally careful =
                StepOutStudy.run(4, 270, List.of(Workspace.ROOT.resolve("examples/occlusion.yaml")));

        assertThat(careful.reached()).isEqualTo(4);
        assertThat(careful.whileMoving()).isZero();
        assertThat(StepOutStudy.run(4, 70, List.of()).whileMoving()).isPositive();
    }

    @Test
    void readsTracksInAnyOrderAndAsSpreadsheetsSaveThem() {
        files.write(
                "people.csv", "\ufeffHall\r\nID;Time (s);X [m];Y [m]\r\n7;104;5;1,5\r\nb;0;1;1\r\n7,0;100;5;4,5\r\n");
        Scenario scenario =
                files.load("world: {movers: [{type: tracks, file: people.csv, radius: 0.3, start_time: 99}]}");

        assertThat(new MissionRun(scenario).simulation().orElseThrow().audit().movers())
                .singleElement()
                .satisfies(mover -> assertThat(mover.at(3)).contains(new Circle(5, 3, 0.3)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,a,1000,2000 1,a,2200,2000|median speed is 1200 m/s",
                "0,a,1,2 1,b,2,2|2 of 2 ids have a single row",
                "0,a,1,2 1,a,5,2 1,b,2,2|"
            })
    void aTrackFileThatCannotBeMeantGetsAWarning(String rows, String warning) {
        files.write("odd.csv", "t,id,x,y\n" + rows.replace(' ', '\n'));
        assertThat(files.load("world: {movers: [{type: tracks, file: odd.csv, radius: 0.3}]}")
                        .warnings())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(problem -> problem.toString().contains(warning));
    }

    @Test
    void mistakesInMoversAreNamed() {
        files.write("twice.csv", "t,id,x,y\n0,a,1,1\n0,a,2,1\n");
        assertThatThrownBy(() -> files.load("world: {movers: [{type: tracks, file: twice.csv, radius: 0.3}]}"))
                .hasMessageContainingAll("twice.csv:3", "somewhere else at the same time on line 2");
        assertThatThrownBy(() -> files.load(walker("[[2, 1, 1], [1, 2, 2]]")))
                .hasMessageContaining("points[1] is at 1 s");
        assertThatThrownBy(() -> files.load(walker("[[1, 1], [2, 2]]"))).hasMessageContaining("expected [t, x, y]");
    }

    @Test
    void someoneWhoStandsAgainstTheWaitingRobotAndLeavesEndsNothing() {
        Summary summary = Missions.drive(files.load("""
                        world:
                          movers:
                            - {type: path, radius: 0.06, points: [[0, 3.17, 2.2], [2, 1.17, 2.2], [5, 1.17, 2.2], [7, 3.17, 3.2]]}
                        sensor: {fov_deg: 87, range: 5}
                        mission: {waypoints: [{x: 1, y: 2, wait: 10}], goal: {x: 3}}
                        """)).summary();

        assertThat(summary.outcome()).as(summary.message()).isEqualTo(Outcome.REACHED);
    }
}
