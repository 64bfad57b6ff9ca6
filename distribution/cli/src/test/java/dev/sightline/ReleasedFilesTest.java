package dev.sightline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ServeProcess;
import dev.sightline.fixtures.Workspace;
import dev.sightline.report.RunReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the releases wrote still opens, and means the same. Trajectories may change, and files may gain keys. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final String ANOTHER_BUILD = "another build of Sightline or of a plugin";
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Workspace files;

    ReleasedFilesTest(@TempDir Path folder) throws IOException {
        files = new Workspace(folder);
        copy("0.1.0", "");
        copy("23d3ddf", "second/");
    }

    private void copy(String release, String to) throws IOException {
        Path from = RELEASED.resolve(release);
        try (Stream<Path> all = Files.walk(from)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.write(to + from.relativize(file), Files.readAllBytes(file));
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

    /** Every key of the released tree is in today's, at the same place. */
    private static void assertHasKeys(JsonNode today, JsonNode released, String path) {
        assertThat(today.isMissingNode()).as("%s is missing", path).isFalse();
        released.properties()
                .forEach(key -> assertHasKeys(today.path(key.getKey()), key.getValue(), path + "." + key.getKey()));
        for (int i = 0; released.isArray() && i < released.size(); i++) {
            assertHasKeys(today.path(i), released.get(i), path + "[" + i + "]");
        }
    }

    private void assertArrivedSafely(String folder) throws IOException {
        JsonNode summary = tree(folder + "/summary.json");
        assertThat(summary.path("outcome").asText()).isEqualTo("reached");
        assertThat(summary.path("min_clearance_m").asDouble()).isPositive();
        assertThat(summary.path("blind_area_m2").asDouble(-1)).isZero();
        assertHasKeys(summary, tree("run/summary.json"), "");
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

    @ParameterizedTest
    @ValueSource(strings = {"run/scenario.yaml", "second/run/scenario.yaml"})
    void aResolvedScenarioKeepsEveryValue(String scenario) throws IOException {
        Invocation check = Invocation.of("check", at(scenario));
        assertKeeps(YAML.readTree(check.out()), tree(scenario), "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"second/round.yaml", "second/run/scenario.yaml"})
    void waypointsAndMoversRunIntoTheFolderOfTheirRelease(String scenario) throws IOException {
        JsonNode released = tree("second/run/summary.json");
        Path copy = files.write("copy.yaml", files.read(scenario));
        Invocation run = Invocation.of("run", copy, "--out", at("second/run"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
        assertArrivedSafely("second/run");
        JsonNode today = tree("second/run/summary.json");
        assertHasKeys(today, released, "");
        assertThat(today.findValuesAsText("state")).containsExactly("passed", "passed");
        assertThat(today.path("at_fault_contacts").asInt(-1)).isZero();
    }

    @Test
    void aPageKeepsItsWaypointsMoversAndTracks() throws Exception {
        Invocation figure = Invocation.of("figure", at("second/run"), at("run"), "--out", at("both.svg"));
        assertThat(figure.status()).as(figure.err()).isZero();
        assertThat(text("both.svg")).contains("at (3.34, 2.00), heading 30 deg", "at (4.94, 2.09)");

        JsonNode released = dataOf(files.read("second/run/report.html"));
        JsonNode today = dataOf(RunReport.read(at("second/run/report.html")).html());
        for (String part : List.of("/stage/mission/waypoints", "/stage/movers", "/stage/stays", "/history/tracks")) {
            assertThat(released.at(part)).as(part).isNotEmpty();
            assertKeeps(today.at(part), released.at(part), part);
        }
    }

    private static JsonNode dataOf(String page) throws IOException {
        String opening = "id=\"data\">";
        return JSON.readTree(page.substring(page.indexOf(opening) + opening.length()));
    }

    @Test
    void aRunAmongMoversIsReplayedFromItsCampaign() throws IOException {
        Invocation replay = Invocation.of("replay", at("second/campaign"), 2, "--out", at("again"));
        assertThat(replay.status()).as(replay.err()).isZero();
        assertArrivedSafely("again");
        JsonNode released = tree("second/run/scenario.yaml");
        for (String block : List.of("world", "mission")) {
            assertKeeps(tree("again/scenario.yaml").path(block), released.path(block), block);
        }
    }

    @Test
    @Timeout(120)
    void serveKeepsTheReleasedLogsAndWritesTheSameKeys() throws Exception {
        String events = files.read("second/serve/events.jsonl");
        String earlier = files.read("second/serve/events.1.jsonl");
        String trajectory = files.read("second/serve/trajectory.csv");
        List<String> arguments = List.of(
                at("second/round.yaml").toString(), "--out", at("second/serve").toString());
        try (var serve = new ServeProcess(at("console"), arguments)) {
            serve.command(
                    "goal", "{\"x\": 1.9, \"y\": 2, \"heading_deg\": 0, \"waypoints\": [{\"x\": 1.4, \"y\": 2}]}");
            serve.command("stop", "");
            JsonNode status = serve.await(now -> now.path("outcome").isTextual());
            JsonNode released = tree("second/status.json");
            assertHasKeys(status, released, "");
            List.of("version", "route", "phase", "goal")
                    .forEach(key -> assertKeeps(status.path(key), released.path(key), key));
            serve.process().destroy();
            assertThat(serve.process().waitFor()).isZero();
        }

        assertThat(files.read("second/serve/events.1.jsonl")).isEqualTo(earlier);
        assertThat(files.read("second/serve/events.2.jsonl")).isEqualTo(events);
        assertThat(files.read("second/serve/trajectory.2.csv")).isEqualTo(trajectory);
        assertThat(rows("second/serve/trajectory.csv").get(0))
                .containsAllEntriesOf(rows("second/serve/trajectory.2.csv").get(0));
        String today = files.read("second/serve/events.jsonl");
        for (String kind : List.of("started", "order", "ended", "stopped")) {
            assertHasKeys(firstEvent(today, kind), firstEvent(events, kind), kind);
        }
        List.of("version", "message", "goal", "waypoints")
                .forEach(key -> assertKeeps(
                        firstEvent(today, "order").path(key),
                        firstEvent(events, "order").path(key),
                        key));
    }

    private static JsonNode firstEvent(String log, String kind) {
        try (MappingIterator<JsonNode> events = JSON.readerFor(JsonNode.class).readValues(log)) {
            return events.readAll().stream()
                    .filter(event -> event.path("kind").asText().equals(kind))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
