package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release wrote still opens, and means the same. Trajectories may change, and files may gain keys. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");
    private static final String ANOTHER_BUILD = "another build of Sightline or of a plugin";
    private static final ObjectMapper YAML = new YAMLMapper();

    private final Workspace files;

    ReleasedFilesTest(@TempDir Path folder) throws IOException {
        files = new Workspace(folder);
        try (Stream<Path> all = Files.walk(RELEASED)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.write(RELEASED.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
    }

    private Path at(String name) {
        return files.folder().resolve(name);
    }

    private JsonNode tree(String name) throws IOException {
        return YAML.readTree(files.read(name));
    }

    private List<Map<String, String>> rows(String name) throws IOException {
        return new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .<Map<String, String>>readValues(files.read(name))
                .readAll();
    }

    /** Every value of the released tree is in today's, at the same place. */
    private static void assertKeeps(JsonNode today, JsonNode released, String path) {
        if (released.isObject()) {
            released.properties()
                    .forEach(key -> assertKeeps(today.path(key.getKey()), key.getValue(), path + "." + key.getKey()));
        } else if (released.isArray()) {
            assertThat(today.size()).as(path).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertKeeps(today.path(i), released.get(i), path + "[" + i + "]");
            }
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }

    private void assertArrivedSafely(String folder) throws IOException {
        JsonNode summary = tree(folder + "/summary.json");
        assertThat(summary.path("outcome").asText()).isEqualTo("reached");
        assertThat(summary.path("min_clearance_m").asDouble()).isPositive();
        assertThat(summary.path("blind_area_m2").asDouble(-1)).isZero();
        tree("run/summary.json")
                .fieldNames()
                .forEachRemaining(name -> assertThat(summary.has(name)).as(name).isTrue());
        for (String csv : List.of("/plan.csv", "/trajectory.csv")) {
            assertThat(rows(folder + csv).get(0).keySet())
                    .containsAll(rows("run" + csv).get(0).keySet());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"room.yaml", "run/scenario.yaml"})
    void aScenarioRunsWithoutAWarning(String scenario) throws IOException {
        Invocation run = Invocation.of("run", at(scenario), "--out", at("today"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
        assertArrivedSafely("today");
    }

    @Test
    void aResolvedScenarioKeepsEveryValue() throws IOException {
        Invocation check = Invocation.of("check", at("run/scenario.yaml"));
        assertKeeps(YAML.readTree(check.out()), tree("run/scenario.yaml"), "");
    }

    @Test
    void aRunFolderIsDrawnBesideOneOfToday() throws Exception {
        assertThat(Invocation.of("run", at("room.yaml"), "--out", at("today")).status())
                .isZero();
        Invocation alone = Invocation.of("figure", at("run"), "--out", at("alone.svg"));
        Invocation both = Invocation.of("figure", at("run"), at("today"), "--out", at("both.svg"));
        assertThat(alone.status()).as(alone.err()).isZero();
        assertThat(both.status()).as(both.err()).isZero();
        assertThat(text("alone.svg"))
                .contains(
                        "Reached: at rest in the goal, at (4.94, 2.09)",
                        "5.2",
                        "Speed, 0 to 1 m/s",
                        "Known obstacle",
                        "Hidden, detected",
                        "Never seen",
                        "Sensor's view",
                        "First plan");
        assertThat(text("both.svg").lines().filter(line -> line.startsWith("Reached")))
                .hasSize(2);
        assertThat(files.read("alone.svg")).doesNotContain("NaN");
    }

    private String text(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(at(svg).toFile())
                .getDocumentElement()
                .getTextContent();
    }

    @Test
    void aRunFolderIsKnownAsSightlinesOwnAndReplaced() throws IOException {
        Invocation run = Invocation.of("run", at("room.yaml"), "--seed", 5, "--out", at("run"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(tree("run/summary.json").path("seed").asInt()).isEqualTo(5);
    }

    @Test
    void shardsMergeWithEveryCellOfEveryRow() throws IOException {
        Invocation merge = Invocation.of("merge", at("shard-0"), at("shard-1"), "--out", at("merged"));
        assertThat(merge.status()).as(merge.err()).isZero();
        assertThat(merge.err()).doesNotContain("warning");

        List<Map<String, String>> merged = rows("merged/runs.csv");
        assertThat(merged).hasSize(4);
        for (String shard : List.of("shard-0", "shard-1")) {
            assertThat(rows(shard + "/runs.csv"))
                    .hasSize(2)
                    .allSatisfy(row -> assertThat(merged.get(Integer.parseInt(row.get("run")) - 1))
                            .containsAllEntriesOf(row));
        }
        JsonNode summary = tree("merged/summary.json");
        assertThat(summary.path("complete").asBoolean()).isTrue();
        assertThat(summary.path("groups"))
                .extracting(group -> group.at("/outcomes/reached").asInt())
                .containsExactly(2, 2);
        // The rows are still the release's, and the merged folder must say so.
        assertThat(tree("merged/campaign.json").path("program"))
                .isEqualTo(tree("shard-0/campaign.json").path("program"));
    }

    @ParameterizedTest
    @CsvSource({"shard-0, 1, 70, 1", "shard-1, 4, 90, 2"})
    void aRunIsReplayedWithOneWarningThatNamesTheBuild(String shard, int run, double fovDeg, int seed)
            throws IOException {
        Invocation replay = Invocation.of("replay", at(shard), run, "--out", at("again"));
        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(replay.err().lines().filter(line -> line.contains("warning")))
                .singleElement()
                .asString()
                .contains(ANOTHER_BUILD);
        assertArrivedSafely("again");
        JsonNode scenario = tree("again/scenario.yaml");
        assertThat(scenario.at("/sensor/fov_deg").asDouble()).isEqualTo(fovDeg);
        assertThat(scenario.path("seed").asInt()).isEqualTo(seed);
        assertThat(scenario.at("/world/hidden")).as("the post and a drawn disc").hasSize(2);
    }

    /** The stored settings lack a key that today's have, as they will whenever a key with a default is added. */
    @Test
    void aShardOfTodayIsRefusedForItsBuildAndNotForANewKey() throws IOException {
        String released = files.read("shard-0/campaign.json");
        String lacking = released.replace("  dropped_beams: 0.0\\n", "").replace("\"digest\": \"", "\"digest\": \"0");
        assertThat(released).contains("dropped_beams");
        assertThat(lacking).doesNotContain("dropped_beams");
        files.write("shard-0/campaign.json", lacking);

        assertThat(bench("today").status()).isZero();
        Invocation merge = Invocation.of("merge", at("shard-0"), at("today"), "--out", at("merged"));
        assertThat(merge.status()).isEqualTo(2);
        assertThat(files.local(merge.err()))
                .contains("shard 1/2 does not match shard-0: it was run by " + ANOTHER_BUILD);
    }

    @Test
    void aShardIsNotResumedByAnotherBuild() {
        String journal = files.read("shard-1/journal.jsonl");
        Invocation resume = bench("shard-1");
        assertThat(resume.status()).isEqualTo(2);
        assertThat(resume.err()).contains("holds another campaign: it was run by " + ANOTHER_BUILD);
        assertThat(files.read("shard-1/journal.jsonl")).isEqualTo(journal);
    }

    private Invocation bench(String out) {
        return Invocation.of(
                "bench",
                at("room.yaml"),
                "--seeds=1..2",
                "--vary=sensor.fov_deg=70,90",
                "--near-known=1",
                "--shard=1/2",
                "--out",
                at(out));
    }
}
