package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.SetupException;
import dev.sightline.api.model.Outcome;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ProbePlugin;
import dev.sightline.fixtures.Workspace;
import dev.sightline.mission.MissionRun;
import dev.sightline.output.TrajectoryCsv;
import dev.sightline.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SightlineTest {
    private static final Path EXAMPLES = Workspace.ROOT.resolve("examples");

    private final Workspace files;

    SightlineTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    @Test
    void doesWhatTheCommandDoes() {
        Sightline.Result result = Sightline.scenario(files.room())
                .set("sensor.fov_deg", "45")
                .seed(3)
                .out(files.folder().resolve("java"))
                .run();
        Invocation.of(
                "run",
                files.room(),
                "--set",
                "sensor.fov_deg=45",
                "--seed",
                3,
                "--out",
                files.folder().resolve("shell"));
        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(result.figure("length_m").orElseThrow())
                .isCloseTo(result.trajectory().orElseThrow().length(), within(1e-6));
        assertThat(files.read("java/trajectory.csv")).isEqualTo(files.read("shell/trajectory.csv"));
    }

    @Test
    void badInputIsASetupException() {
        Sightline room = Sightline.scenario(files.room());
        assertThatThrownBy(room.set("sensor.rnage", "3")::plan)
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("did you mean 'range'?");
        assertThat(room.check()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void interruptingTheThreadEndsEvenAnEndlessSearch(boolean drive) throws Exception {
        Sightline room = Sightline.scenario(
                        files.room(), files.write("over.yaml", "planner: {type: ponderer, file: planning}"))
                .plugins(files.pluginFolder("probe.jar", Map.of(), ProbePlugin.class.getName()))
                .out(files.folder().resolve("out"));
        var job = new FutureTask<>(() -> List.of((drive ? room.run() : room.plan()).outcome(), Thread.interrupted()));
        var caller = new Thread(job);
        caller.start();
        while (!job.isDone() && !Files.exists(files.folder().resolve("planning"))) {
            Thread.sleep(10);
        }
        caller.interrupt();
        assertThat(job.get()).isEqualTo(List.of(Outcome.INTERRUPTED, true));
        assertThat(files.read("out/summary.json")).contains("interrupted");
    }

    @Test
    void oneScenarioServesManyThreads() {
        Scenario room = files.load();
        Function<IntStream, List<String>> runs =
                seeds -> seeds.mapToObj(seed -> TrajectoryCsv.of(new MissionRun(room.withSeed(seed))
                                .drive(MissionRun.UNWATCHED, warning -> {})
                                .trajectory()
                                .orElseThrow()))
                        .toList();
        assertThat(runs.apply(IntStream.range(0, 4).parallel()))
                .doesNotHaveDuplicates()
                .isEqualTo(runs.apply(IntStream.range(0, 4)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper-env1", "office"})
    void theExamplesReachTheirGoals(String name) {
        Sightline.Result result =
                Sightline.scenario(EXAMPLES.resolve(name + ".yaml")).run();
        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a-star", "lqr-rrt", "lqr-cbf-rrt", "paper"})
    void theExampleStacksFitThePapersWorld(String name) {
        assertThat(Sightline.scenario(EXAMPLES.resolve("paper-env2.yaml"), EXAMPLES.resolve("stack-" + name + ".yaml"))
                        .check())
                .isEmpty();
    }
}
