package dev.sightline.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import dev.sightline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaypointsTest {
    private static final String WALLED_IN = """
            world:
              known:
                - {type: polygon, points: [[3, 3.4], [5, 3.4], [5, 5], [3, 5]]}
            mission:
              waypoints: [{x: 2.5, y: 2}, {x: 4, y: 4.2}, {x: 5, y: 1}]
              skip_unreachable: true
            """;

    private final Workspace files;

    WaypointsTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private static RunResult go(boolean drives, Scenario scenario) {
        return drives ? Missions.drive(scenario) : Missions.plan(scenario);
    }

    private static List<RobotState> near(RunResult result, double x, double y) {
        return Missions.states(result).stream()
                .filter(at -> at.pose().distanceTo(x, y) <= 0.3)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itDoesNotSlowForWaypointsThatItOnlyPasses(boolean drives) {
        RunResult result = go(
                drives,
                files.load(
                        "world: {bounds: [0, 0, 20, 5]}",
                        "mission: {waypoints: [{x: 3, y: 2}, {x: 4, y: 2}, {x: 11, y: 2.6}, {x: 15, y: 2}], goal: {x: 19}}"));

        assertThat(result.summary().fields()).containsEntry("waypoints_passed", 4L);
        assertThat(near(result, 11, 2.6)).isNotEmpty();
        assertThat(Missions.states(result))
                .filteredOn(at -> at.x() > 2.5 && at.x() < 17)
                .allMatch(at -> at.speed() > 0.9);
    }

    @ParameterizedTest
    @CsvSource({"true, rrt-star", "false, rrt-star", "false, a-star"})
    void itStandsAtAWaypointWithItsHeadingAndEndsWithTheGoals(boolean drives, String planner) {
        RunResult result = go(
                drives,
                files.load(
                        "mission: {waypoints: [{x: 3, y: 1, heading_deg: -90, wait: 2}], goal: {heading_deg: 170}}",
                        "planner: {type: " + planner + "}"));

        assertThat(result.summary().isSuccess()).isTrue();
        Trajectory motion = result.trajectory().or(result::plan).orElseThrow();
        DoubleSummaryStatistics standing = IntStream.range(0, motion.size())
                .filter(row -> motion.speed(row) == 0 && Math.hypot(motion.x(row) - 3, motion.y(row) - 1) <= 0.3)
                .filter(row -> Math.abs(Math.toDegrees(motion.heading(row)) + 90) <= 5)
                .mapToDouble(motion::time)
                .summaryStatistics();
        assertThat(standing.getMax() - standing.getMin()).isBetween(2.0, 3.0);
        assertThat(Math.toDegrees(Missions.end(result).heading())).isCloseTo(170, within(5.0));
    }

    @Test
    void aCarDrivesIntoTheGoalsHeading() {
        RunResult result = Missions.drive(files.load(
                "{world: {bounds: [0, 0, 12, 9]}, robot: {min_turn_radius: 0.6}, planner: {iterations: 400}}",
                "mission: {goal: {x: 8, y: 5, heading_deg: 120}}"));

        assertThat(result.summary().outcome()).isEqualTo(Outcome.REACHED);
        assertThat(Math.toDegrees(Missions.end(result).heading())).isCloseTo(120, within(5.0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUnreachableWaypointIsNamedAndSkipped(boolean drives) {
        RunResult result = go(drives, files.load(WALLED_IN));

        assertThat(result.summary().isSuccess()).isTrue();
        assertThat(result.summary().message()).endsWith("skipped waypoint 2 at (4.00, 4.20)");
        assertThat(result.summary().visits())
                .map(NavigationStatus.Visit::skipped)
                .containsExactly(
                        Optional.empty(), Optional.of("mapped obstacles cover it or wall it off"), Optional.empty());
        assertThat(near(result, 5, 1)).isNotEmpty();
    }

    @Test
    void withoutSkippingTheMissionEndsAtIt() {
        RunResult result = Missions.drive(files.load(
                "world: {hidden: [{type: circle, x: 4, y: 2, radius: 0.4}]}", "mission: {waypoints: [{x: 4, y: 2}]}"));

        assertThat(result.summary().outcome()).isEqualTo(Outcome.NO_PATH);
        assertThat(result.summary().message())
                .endsWith("cannot reach waypoint 1 at (4.00, 2.00): a detected obstacle covers it");
        assertThatThrownBy(() -> files.load(WALLED_IN, "mission: {skip_unreachable: false}"))
                .hasMessageContaining("mission.waypoints[1]: (4, 4.2) is inside the obstacle");
    }

    @Test
    void theSummaryThePageAndTheFigureShowThem() throws IOException {
        Path out = files.folder().resolve("out");
        Invocation run = Invocation.of(
                "run",
                files.room(),
                files.write("via.yaml", WALLED_IN),
                "--out",
                out,
                "--figure",
                out.resolve("f.svg"));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(new ObjectMapper().readTree(files.read("out/summary.json")).findValuesAsText("state"))
                .containsExactly("passed", "skipped", "passed");
        assertThat(files.read("out/report.html"))
                .contains("passed waypoint 3 at (5.00, 1.00)", "\"waypoints\":[{\"x\":2.5");
        assertThat(files.read("out/f.svg")).contains("class=\"waypoint\"");
        assertThat(Invocation.of("check", out.resolve("scenario.yaml")).out()).contains("  wait: 0.0");
    }
}
