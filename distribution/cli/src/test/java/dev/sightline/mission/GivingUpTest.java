package dev.sightline.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Outcome;
import dev.sightline.api.world.Bounds;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Audit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GivingUpTest {
    private static final String WALL = """
            world:
              known:
                - {type: polygon, points: [[4, 0], [4.1, 0], [4.1, 1.55], [4, 1.55]]}
                - {type: polygon, points: [[4, 2.45], [4.1, 2.45], [4.1, 5], [4, 5]]}
            """;

    private final Workspace files;

    GivingUpTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    /** Asserts one round of looks at the blockage and no reversal but out of its clearance, and that it ends near a place with its clearance. */
    private String giveUp(double x, double y, String... overlays) {
        List<MissionEvent> events = new ArrayList<>();
        RunResult result = new MissionRun(files.load(overlays))
                .drive(
                        new MissionListener() {
                            @Override
                            public void noted(MissionEvent event) {
                                events.add(event);
                            }
                        },
                        warning -> {});
        assertThat(result.summary().outcome()).isEqualTo(Outcome.NO_PATH);
        assertThat(events)
                .filteredOn(event -> event.kind() == MissionEvent.Kind.BACK_OUT)
                .allMatch(event -> event.message().contains("inside its clearance"));
        assertThat(events)
                .filteredOn(event -> event.kind() == MissionEvent.Kind.LOOK_AROUND
                        && !event.message().contains("not been seen"))
                .hasSize(1);
        assertThat(Missions.end(result).pose().distanceTo(x, y)).isLessThan(1.8);
        var truth = ObstacleIndex.of(
                new Bounds(0, 0, 8, 5),
                result.audit().orElseThrow().hidden().stream()
                        .map(Audit.Sighting::shape)
                        .toList());
        assertThat(truth.distance(Missions.end(result).x(), Missions.end(result).y(), 1))
                .isGreaterThan(0.25 + 0.1);
        return result.summary().message();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{position: 0.01, range: 0.02, drift: {position: 0.02, heading_deg: 0.3}}"})
    void aShutDoor(String noise) {
        assertThat(giveUp(
                        4,
                        2,
                        WALL,
                        "world: {hidden: [{type: polygon, points: [[4, 1.55], [4.1, 1.55], [4.1, 2.45], [4, 2.45]]}]}",
                        "noise: " + noise))
                .containsPattern(
                        "the way is shut at \\([34]\\.\\d+, [12]\\.\\d+\\) by something that the map does not show");
    }

    @Test
    void aDoorThatIsHalfShut() {
        assertThat(giveUp(
                        4,
                        2,
                        WALL,
                        "world: {hidden: [{type: polygon, points: [[4, 1.55], [4.1, 1.55], [4.1, 1.85], [4, 1.85]]}]}"))
                .containsPattern("is too narrow: it is 0\\.(59|60|61) m wide");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.8})
    void aCoveredGoal(double radius) {
        assertThat(giveUp(
                        6,
                        2,
                        "world: {hidden: [{type: circle, x: 6, y: 2, radius: " + radius + "}]}",
                        "mission: {time_limit: 60}"))
                .endsWith("a detected obstacle covers the goal");
    }

    @Test
    void aGapThatTheNoiseCloses() {
        RunResult result = Missions.drive(files.load(WALL, "noise: {position: 0.1}"));

        assertThat(result.summary().message())
                .startsWith("the noise closes the gap at (4.")
                .contains("0.90 m wide", "noise.position adds 0.200 m");
        assertThat(result.summary().drive().orElseThrow().length()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rrt-star", "a-star"})
    void aStartDiscThatIsTooSmall(String planner) {
        RunResult result = Missions.drive(files.load(
                "{mission: {start_clear_radius: 0.3, time_limit: 60}, sensor: {min_range: 0.6}}",
                "planner: {type: " + planner + "}"));

        assertThat(result.summary().message()).contains("the start disc is too small", "mission.start_clear_radius");
    }

    @Test
    void anObstacleThatHasGoneIsNoneAndOneThatAppearsOnTheRobotIsAContact() {
        String post = "world: {hidden: [{type: circle, x: 6, y: 2, radius: 0.6, %s}]}";
        RunResult gone = Missions.drive(files.load(post.formatted("until: 3")));
        assertThat(gone.summary().outcome()).isEqualTo(Outcome.REACHED);
        assertThat(gone.audit().orElseThrow().hidden().get(0).time()).isPresent();

        Scenario late = files.load(post.formatted("from: 10"), "mission: {waypoints: [{x: 6, y: 2, wait: 20}]}");
        Summary hit =
                new MissionRun(late).drive(MissionRun.UNWATCHED, warning -> {}).summary();
        assertThat(hit.outcome()).isEqualTo(Outcome.COLLISION);
        assertThat(hit.drive().orElseThrow().time()).isCloseTo(10, within(0.06));

        assertThatThrownBy(() -> files.load(post.formatted("from: 3, until: 2")))
                .hasMessageContaining("until: expected a time after from");
        assertThatThrownBy(() -> files.load(post.formatted("until: 2").replace("hidden", "known")))
                .hasMessageContaining("only for world.hidden");
    }
}
