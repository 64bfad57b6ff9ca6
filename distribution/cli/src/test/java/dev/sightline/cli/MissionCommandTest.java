package dev.sightline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ProbePlugin;
import dev.sightline.fixtures.Workspace;
import dev.sightline.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissionCommandTest {
    private final Workspace files;
    private final Path out;

    MissionCommandTest(@TempDir Path folder) {
        files = new Workspace(folder);
        out = folder.resolve("out");
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(files.read("out/summary.json"));
    }

    @Test
    void aRunWritesItsFilesAndItsResolvedScenarioRepeatsIt() throws IOException {
        Invocation run = Invocation.of(
                "run",
                files.room(),
                "--seed",
                5,
                "--set",
                "world.hidden=[{type: circle, x: 3.5, y: 2, radius: 0.2}]",
                "--out",
                out);
        assertThat(run.status()).isZero();
        assertThat(run.out()).startsWith("reached");
        assertThat(summary().fieldNames())
                .toIterable()
                .containsSubsequence(
                        "version",
                        "seed",
                        "outcome",
                        "message",
                        "plan_ms",
                        "plan_length_m",
                        "tree_nodes",
                        "time_s",
                        "length_m",
                        "min_clearance_m",
                        "blind_area_m2",
                        "backup_stops",
                        "replans",
                        "qp_infeasible",
                        "control_p99_ms");
        assertThat(summary().get("seed").asInt()).isEqualTo(5);
        assertThat(summary().get("replans").asInt()).isPositive();
        for (String name : List.of("out/plan.csv", "out/trajectory.csv")) {
            assertThat(files.read(name))
                    .startsWith("t,x,y,heading,speed,yaw_rate\n0.000000,1.000000,2.000000,0.000000,0.000000,");
            assertThat(files.read(name).lines().skip(1)).allMatch(line -> line.matches("(-?\\d+\\.\\d{6},?){6}"));
        }

        assertThat(Invocation.of(
                                "run",
                                out.resolve("scenario.yaml"),
                                "--out",
                                files.folder().resolve("again"))
                        .status())
                .isZero();
        for (String name : List.of("plan.csv", "trajectory.csv", "scenario.yaml")) {
            assertThat(files.read("again/" + name)).isEqualTo(files.read("out/" + name));
        }
    }

    @Test
    void aFailedPlanLeavesNothingOfAnEarlierRun() throws IOException {
        assertThat(Invocation.of("run", files.room(), "--out", out).status()).isZero();
        Path wall =
                files.write("wall.yaml", "world: {known: [{type: polygon, points: [[3, 0], [4, 0], [4, 5], [3, 5]]}]}");
        assertThat(Invocation.of("plan", files.room(), wall, "--out", out).status())
                .isEqualTo(1);
        assertThat(summary().get("outcome").asText()).isEqualTo("no_path");
        assertThat(summary().has("time_s")).isFalse();
        assertThat(out.resolve("plan.csv")).doesNotExist();
        assertThat(out.resolve("trajectory.csv")).doesNotExist();

        files.write("out/trajectory.csv", "mine");
        assertThat(Invocation.of("run", files.room(), "--out", out).status()).isEqualTo(2);
        assertThat(files.read("out/trajectory.csv")).isEqualTo("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenario.yaml", "summary.json", "plan.csv", "report.html"})
    void aUsersFileIsNeverReplaced(String name) {
        files.write("out/" + name, "mine");
        Invocation plan = Invocation.of("plan", files.room(), "--out", out);
        assertThat(plan.status()).isEqualTo(2);
        assertThat(plan.err()).contains(name, "will not replace it");
        assertThat(files.read("out/" + name)).isEqualTo("mine");
        assertThat(out.toFile().list()).containsExactly(name);
    }

    @Test
    void otherFilesMayShareTheFolder() {
        files.write("out/notes.txt", "mine");
        assertThat(Invocation.of("plan", files.room(), "--out", out).status()).isZero();
        assertThat(Invocation.of("plan", out.resolve("scenario.yaml"), "--out", out)
                        .status())
                .isZero();
        assertThat(files.read("out/notes.txt")).isEqualTo("mine");
        assertThat(out.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    @Test
    void aReaderNeverSeesHalfAFile() {
        Path file = files.write("whole.txt", "a".repeat(200_000));
        var writer = CompletableFuture.runAsync(() ->
                IntStream.range(0, 30).forEach(i -> OutputFolder.writeWhole(file, "b".repeat(200_000))));
        do {
            assertThat(files.read("whole.txt").length()).isEqualTo(200_000);
        } while (!writer.isDone());
        writer.join();
    }

    @Test
    void misuseIsBadInput() {
        assertThat(Stream.of(
                        Invocation.of(),
                        Invocation.of("rnu"),
                        Invocation.of("run"),
                        Invocation.of("plan", files.room(), "--seed", "x"),
                        Invocation.of("plan", files.room(), "--set", "seed"),
                        Invocation.of("plan", files.room(), "--out", files.room())))
                .allSatisfy(refused -> {
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err()).startsWith("error: ").doesNotContain("\tat ");
                });
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no SIGTERM")
    void sigtermStopsTheRobotAndLeavesWholeFiles() throws Exception {
        Path plugins = files.pluginFolder("probe.jar", Map.of(), ProbePlugin.class.getName());
        Path overlay = files.write("slow.yaml", "controller: {type: dawdler, file: moving}");
        Process process = Invocation.fork(
                files.folder().resolve("log"), "run", files.room(), overlay, "--plugins", plugins, "--out", out);
        while (process.isAlive() && !Files.exists(files.folder().resolve("moving"))) {
            Thread.sleep(10);
        }
        process.destroy();
        assertThat(process.waitFor()).as(() -> files.read("log")).isEqualTo(1);
        assertThat(summary().get("outcome").asText()).isEqualTo("interrupted");
        assertThat(files.read("out/trajectory.csv"))
                .endsWith("\n")
                .matches(text -> text.lines().count() > 2);
    }

    @Test
    void mapPrintsOneLineAndWarnsOfLostUnknownCells() {
        assertThat(Invocation.of("map", files.map()))
                .isEqualTo(new Invocation(
                        0,
                        "{\"width\":4,\"height\":3,\"resolution\":2.0,\"free\":10,\"occupied\":1,\"unknown\":1}\n",
                        ""));
        Invocation loose =
                Invocation.of("map", files.write("floor.yaml", Workspace.MAP.replace("0.196", "0.25") + "mod: raw"));
        assertThat(loose.out()).contains("\"free\":11");
        assertThat(loose.err()).contains("floor.yaml:6: free_thresh: 1 cells of grey 205", "did you mean 'mode'?");
    }
}
