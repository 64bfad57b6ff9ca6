package dev.sightline.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** However a campaign is run, its rows are those of one thread that runs it from end to end. */
class RepeatabilityTest {
    private static final int RUNS = 10;
    private static Campaigns campaigns;

    private static Object[] command(String out, Object... more) {
        Stream<Object> design = Stream.of(
                "--seeds",
                "1..5",
                "--vary",
                "sensor.fov_deg=60,90",
                "--ambushes",
                1,
                "--near-known",
                1,
                "--set",
                "noise.range=0.01",
                "--set",
                "sensor.range=2");
        return campaigns.command(out, Stream.concat(design, Stream.of(more)).toArray());
    }

    @BeforeAll
    static void runTheReference(@TempDir Path folder) {
        campaigns = new Campaigns(new Workspace(folder));
        assertThat(Invocation.of(command("whole", "--jobs", 1, "--keep", "all")).status())
                .isZero();
    }

    private static void assertIsTheReference(String out) {
        assertThat(campaigns.rows(out)).isEqualTo(campaigns.rows("whole"));
        assertThat(campaigns.summary(out)).isEqualTo(campaigns.summary("whole"));
    }

    @Test
    void theReferenceHasRowsThatDifferFromEachOther() {
        List<Map<String, String>> rows = campaigns.rows("whole");
        assertThat(rows)
                .extracting(row -> row.get("sensor.fov_deg") + "/" + row.get("seed"))
                .containsExactly("60/1", "60/2", "60/3", "60/4", "60/5", "90/1", "90/2", "90/3", "90/4", "90/5");
        assertThat(rows).extracting(row -> row.get("min_clearance_m")).doesNotHaveDuplicates();
        assertThat(rows).extracting(row -> row.get("drawn")).containsOnly("2");
    }

    @Test
    void threadsChangeNothing() {
        Invocation.of(command("parallel", "--jobs", 4));
        assertIsTheReference("parallel");
    }

    @Test
    void shardsMergeToTheWhole() {
        for (int shard = 0; shard < 3; shard++) {
            Invocation.of(command("shard" + shard, "--shard", shard + "/3"));
            assertThat(campaigns.rows("shard" + shard)).hasSize(shard == 0 ? 4 : 3);
        }
        assertThat(campaigns.merge("merged", "shard2", "shard0", "shard1").status())
                .isZero();
        assertIsTheReference("merged");
    }

    @Test
    @Timeout(300)
    void aKilledCampaignResumes() throws Exception {
        Process process = startAndAwaitARow("killed");
        process.destroyForcibly().waitFor();
        String saved = campaigns.files().read("killed/journal.jsonl");
        assertThat(saved.lines().count()).isLessThan(RUNS);
        campaigns.files().write("killed/journal.jsonl", saved + "{\"version\":1,\"seed\":5,\"outc");

        Invocation resumed = Invocation.of(command("killed"));
        assertThat(resumed.status()).isZero();
        assertThat(resumed.err()).contains("resuming");
        assertThat(campaigns.files().read("killed/journal.jsonl"))
                .startsWith(saved.substring(0, saved.lastIndexOf('\n')))
                .hasLineCount(RUNS);
        assertIsTheReference("killed");
    }

    @Test
    @Timeout(300)
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesTheFinishedRunsAndNoInterruptedRow() throws Exception {
        Process process = startAndAwaitARow("stopped");
        process.destroy();
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(campaigns.summary("stopped").get("complete").asBoolean()).isFalse();
        assertThat(campaigns.rows("stopped")).isNotEmpty().isSubsetOf(campaigns.rows("whole"));
    }

    private static Process startAndAwaitARow(String out) throws IOException, InterruptedException {
        Process process = Invocation.fork(campaigns.path(out + ".log"), command(out, "--jobs", 1));
        Path journal = campaigns.path(out + "/journal.jsonl");
        while (!Files.exists(journal) || !Files.readString(journal).contains("\n")) {
            assertThat(process.isAlive())
                    .as(campaigns.files().read(out + ".log"))
                    .isTrue();
            Thread.sleep(2);
        }
        return process;
    }

    @Test
    void aRowIsReplayedFromTheFolderOrFromItsKeptScenario() {
        Invocation replay = Invocation.of("replay", campaigns.path("whole"), 7, "--out", campaigns.path("replayed"));
        assertThat(replay.err()).doesNotContain("warning");
        Invocation.of("run", campaigns.path("whole/runs/7/scenario.yaml"), "--out", campaigns.path("rerun"));
        for (String again : List.of("replayed", "rerun")) {
            for (String file : List.of("/scenario.yaml", "/plan.csv", "/trajectory.csv")) {
                assertThat(campaigns.path(again + file)).hasSameTextualContentAs(campaigns.path("whole/runs/7" + file));
            }
        }
        Map<String, String> row = campaigns.rows("whole").get(6);
        assertThat(campaigns.summary("replayed").get("min_clearance_m").asDouble())
                .isEqualTo(Double.parseDouble(row.get("min_clearance_m")));
        // A campaign with no movers has no columns for them, so that its shards merge with those of the first release.
        assertThat(campaigns.summary("replayed").fieldNames())
                .toIterable()
                .filteredOn(field -> !row.containsKey(field))
                .containsExactly("mover_contacts", "at_fault_contacts");
    }
}
