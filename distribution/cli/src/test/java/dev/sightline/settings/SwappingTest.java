package dev.sightline.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.Sightline;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Trajectory;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ProbePlugin;
import dev.sightline.fixtures.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stranger's part, named in YAML, takes effect at each extension point. */
class SwappingTest {
    private static final double POND = 0.5;

    private final Workspace files;
    private final Path plugins;

    SwappingTest(@TempDir Path folder) {
        files = new Workspace(folder);
        plugins = files.pluginFolder("probe.jar", Map.of(), ProbePlugin.class.getName());
    }

    private Sightline room(String overlay) {
        return Sightline.scenario(files.room(), files.write("over.yaml", overlay))
                .plugins(plugins);
    }

    private static DoubleStream rows(Trajectory motion, IntToDoubleFunction measure) {
        return IntStream.range(1, motion.size()).mapToDouble(measure);
    }

    private static double nearestToPond(Optional<Trajectory> motion) {
        Trajectory path = motion.orElseThrow();
        return rows(path, row -> path.state(row).pose().distanceTo(3.5, 2))
                .min()
                .orElseThrow();
    }

    @Test
    void withNoPartSwappedTheRobotCrossesThePond() {
        Sightline.Result usual = room("").run();
        assertThat(usual.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(nearestToPond(usual.trajectory())).isLessThan(0.3);
    }

    private static double nearestToSweeper(Optional<Trajectory> motion) {
        Trajectory path = motion.orElseThrow();
        return rows(path, row -> path.state(row).pose().distanceTo(3.5, 2 + 0.5 * (path.time(row) - 3)))
                .min()
                .orElseThrow();
    }

    @Test
    void thePlannerObeysAConstraintThatMoves() {
        assertThat(nearestToSweeper(room("").plan().plan())).isLessThan(0.3);
        assertThat(nearestToSweeper(room("planner: {constraints: [sweeper, collision-cbf, sight]}")
                        .plan()
                        .plan()))
                .isGreaterThan(0.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gatekeeper", "cbf-qp"})
    void controllersObeyAConstraintThatMoves(String controller) {
        Sightline.Result result = room("controller: {type: " + controller + ", constraints: [sweeper, collision-cbf]}")
                .run();

        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(nearestToSweeper(result.trajectory())).isGreaterThan(0.58);
    }

    @ParameterizedTest
    @CsvSource({"8, 4", "15, 2"})
    void aWayThatAConstraintShutsForATimeIsTakenOnceItOpens(int until, int seed) {
        Sightline.Result result = room("""
                world: {known: []}
                planner: {constraints: [&band {type: band, limit: %d}, collision-cbf, sight]}
                controller: {constraints: [*band, collision-cbf]}
                """.formatted(until)).seed(seed).run();

        assertThat(result.outcome()).as("%s", result).isEqualTo(Outcome.REACHED);
    }

    @Test
    void aConstraintCanReadTheTracks() {
        Trajectory driven = room("""
                world: {movers: [{type: path, radius: 0.2, points: [[0, 3, 0.9], [4, 5, 0.9]]}]}
                controller: {constraints: [shy, collision-cbf]}
                """).run().trajectory().orElseThrow();

        assertThat(rows(driven, row -> driven.time(row) < 4 ? driven.speed(row) : 0)
                        .max()
                        .orElseThrow())
                .isBetween(0.2, 0.31);
        assertThat(rows(driven, driven::speed).max().orElseThrow()).isGreaterThan(0.9);
    }

    @Test
    void dynamics() {
        Trajectory run = room("robot: {dynamics: {type: sluggish, limit: 0.3}}\nmission: {time_limit: 3}")
                .run()
                .trajectory()
                .orElseThrow();
        assertThat(rows(run, row -> (run.speed(row) - run.speed(row - 1)) / 0.05)
                        .max()
                        .orElseThrow())
                .isBetween(0.28, 0.3);
    }

    @Test
    void steering() {
        Trajectory plan = room("planner: {steering: straight}\nmission: {goal: {y: 1}}")
                .plan()
                .plan()
                .orElseThrow();
        assertThat(rows(plan, row -> plan.speed(row - 1) * plan.yawRate(row - 1))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-9);
    }

    @Test
    void controller() {
        Trajectory run = room("controller: {type: ahead, limit: 0.4}\nmission: {time_limit: 2}")
                .run()
                .trajectory()
                .orElseThrow();
        assertThat(rows(run, run::speed).max().orElseThrow()).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void sensor() {
        Sightline.Result result = room("sensor: haunted").run();
        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(nearestToPond(result.trajectory())).isGreaterThan(0.45);
    }

    @Test
    void oneConstraintServesThePlanner() {
        assertThat(nearestToPond(room("planner: {constraints: [pond, collision-cbf, sight]}")
                        .plan()
                        .plan()))
                .isGreaterThanOrEqualTo(POND);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: cbf-qp, constraints: [pond]}",
                "{type: gatekeeper, nominal: {type: ahead, limit: 1}, constraints: [pond]}"
            })
    void andEitherControllerOnAPlanThatIgnoresIt(String controller) {
        Sightline.Result result =
                room("controller: " + controller + "\nmission: {time_limit: 6}").run();
        assertThat(nearestToPond(result.plan())).isLessThan(0.3);
        assertThat(nearestToPond(result.trajectory())).as(result.message()).isBetween(POND - 0.005, POND + 0.3);
    }

    @Test
    void aPartThatThrowsIsAFaultWithASummary() {
        Path out = files.folder().resolve("out");
        for (String command : List.of("plan", "run")) {
            Invocation result = Invocation.of(
                    command, files.room(), "--plugins", plugins, "--set", "planner.constraints=[bomb]", "--out", out);
            assertThat(result.status()).isEqualTo(3);
            assertThat(result.err()).contains("boom").doesNotContain("\tat ");
            assertThat(files.read("out/summary.json")).contains("\"outcome\": \"fault\"");
        }
    }

    @Test
    void pluginsListsItWithItsKeys() {
        assertThat(Invocation.of("plugins", "--plugins", plugins).out())
                .contains("  pond: Keeps the centre", "limit = 0.5", "  rrt-star: ", "(m; number");
    }
}
