package dev.sightline.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.Campaign;
import dev.sightline.CampaignResult;
import dev.sightline.Sightline;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ProbePlugin;
import dev.sightline.fixtures.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
    private final Workspace files;
    private final Campaigns campaigns;

    BenchTest(@TempDir Path folder) {
        files = new Workspace(folder);
        campaigns = new Campaigns(files);
    }

    private Invocation plans(String out, String options) {
        return campaigns.bench(out, (Object[]) ("--plan-only " + options).split(" "));
    }

    private Path probes() {
        return files.pluginFolder("probe.jar", Map.of(), ProbePlugin.class.getName());
    }

    @Test
    void failedRunsAreRowsAndAreCountedAmongRunsThatHadAPath() {
        Invocation bench = campaigns.bench(
                "out",
                "--seeds",
                "1..2",
                "--plugins",
                probes(),
                "--keep",
                "failed",
                "--stack",
                "fine=",
                "--stack",
                files.write("crash.yaml", "controller: {type: ahead, limit: 1}"),
                "--stack",
                files.write("throw.yaml", "planner: {constraints: [bomb]}"));

        assertThat(bench.status()).isZero();
        assertThat(bench.out()).contains("0/2 (below 84.2%)", "2/2 (above 15.8%)");
        assertThat(bench.err()).contains("2 of the runs ended in a fault");
        assertThat(campaigns.rows("out"))
                .extracting(row -> row.get("stack") + " " + row.get("outcome"))
                .containsExactly(
                        "fine reached",
                        "fine reached",
                        "crash collision",
                        "crash collision",
                        "throw fault",
                        "throw fault");
        JsonNode groups = campaigns.summary("out").get("groups");
        assertThat(groups.at("/1/rates/collision/count").asInt()).isEqualTo(2);
        assertThat(groups.at("/1/medians").has("time_s")).isFalse();
        assertThat(groups.at("/2/rates").has("collision")).isFalse();
        assertThat(campaigns.path("out/runs").toFile().list()).containsExactlyInAnyOrder("3", "4", "5", "6");
        assertThat(files.read("out/report.html")).contains("sightline replay", "boom");
    }

    @Test
    void theLogForOmplEndsEveryValueAndLeavesUnknownOnesEmpty() {
        campaigns.bench(
                "out",
                "--plan-only",
                "--seeds",
                "1..2",
                "--plugins",
                probes(),
                "--set",
                "name=two words",
                "--vary",
                "planner.constraints=[sight],[bomb]");

        List<String> lines = files.read("out/ompl.log").lines().toList();
        assertThat(lines)
                .containsSubsequence(
                        "Experiment two_words",
                        "2 planners",
                        "planner.constraints=[sight]",
                        "8 properties for each run",
                        "time REAL",
                        "solved BOOLEAN",
                        "2 runs",
                        ".",
                        "planner.constraints=[bomb]",
                        "2 runs",
                        ".");
        assertThat(lines.get(lines.indexOf("2 runs") + 1)).matches("([\\d.]+; ){8}");
        assertThat(lines.get(lines.size() - 2)).matches("; 0; ; 0; 6; 2; [\\d.]+; 4; ");
    }

    @Test
    void usersWordsStayTextInTheTable() {
        Path study = files.write("study.yaml", """
                campaign:
                  seeds: -1
                  vary:
                    "@axis": {"=1+1": , "a,\\"b\\"\\nc": , "-2.5": }
                """);
        campaigns.bench("out", study, "--plan-only");

        assertThat(campaigns.rows("out"))
                .extracting(row -> row.get("'@axis"))
                .containsExactly("'=1+1", "a,\"b\" c", "-2.5");
        assertThat(campaigns.rows("out")).extracting(row -> row.get("seed")).containsOnly("-1");
    }

    @Test
    void aFolderOfAnotherCampaignIsKeptUntilRestart() {
        plans("out", "--seeds 1..3 --keep all");
        files.write("out/runs/2/notes.txt", "mine");
        String rows = files.read("out/runs.csv");

        Invocation other = plans("out", "--seeds 1..2 --set sensor.range=4");
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("its seeds are 1..3, not 1..2", "'range: 3.0', not 'range: 4.0'", "--restart");
        assertThat(files.read("out/runs.csv")).isEqualTo(rows);

        assertThat(plans("out", "--seeds 1..3").status()).isZero();
        assertThat(files.read("out/runs.csv")).as("no run is done twice").isEqualTo(rows);

        assertThat(plans("out", "--seeds 5 --restart").status()).isZero();
        assertThat(campaigns.rows("out")).extracting(row -> row.get("seed")).containsExactly("5");
        assertThat(campaigns.path("out/runs").toFile().list()).containsExactly("2");
        assertThat(campaigns.path("out/runs/2").toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void aFolderServesOneCampaignAtATime() {
        plans("out", "--seeds 1");
        try (var held =
                new CampaignFolder(campaigns.path("out"), CampaignFolder.manifest(campaigns.path("out")), false)) {
            assertThat(plans("out", "--seeds 1 --restart").err()).contains("a campaign is running in this folder");
            assertThat(held.journal().get(1).isSuccess()).isTrue();
        }
    }

    @Test
    void mergeNamesEveryShardThatIsWrongAndWritesNothing() {
        plans("a", "--seeds 1..10 --shard 0/5");
        plans("again", "--seeds 1..10 --shard 0/5");
        plans("other", "--seeds 1..10 --shard 1/5 --set robot.radius=0.2");
        plans("half", "--seeds 1..10 --shard 2/5");
        plans("sixth", "--seeds 1..10 --shard 5/6");
        files.write(
                "half/journal.jsonl",
                files.read("half/journal.jsonl").lines().findFirst().orElseThrow() + "\n");
        files.write("damaged/campaign.json", files.read("a/campaign.json").replace("\"count\": 5", "\"count\": 0"));
        files.write("newer/campaign.json", "{\"format\": 2}");

        Invocation merge = campaigns.merge("out", "a", "again", "other", "half", "sixth", "damaged", "newer", "none");
        assertThat(merge.status()).isEqualTo(2);
        assertThat(files.local(merge.err()))
                .contains(
                        "again: shard 0/5 is repeated; it is also in a",
                        "other: shard 1/5 does not match a: it has 'radius: 0.2', not 'radius: 0.25'",
                        "half: shard 2/5 is unfinished, with 1 of 2 runs",
                        "sixth: shard 5/6 does not match a: it is one of 6 shards, not of 5",
                        "the file is damaged",
                        "2 needs a newer Sightline",
                        "none: no such folder",
                        "missing shards 1/5, 3/5, 4/5");
        assertThat(campaigns.path("out")).doesNotExist();
    }

    @Test
    void shardsMatchByWhatTheirFilesHoldAndNotByWhereTheyLie() {
        List<String> posts = List.of("x,y,r\n4,4,0.5\n", "x,y,r\n4,4,0.5\n", "x,y,r\n4,4,0.6\n");
        for (int i = 0; i < posts.size(); i++) {
            files.write("machine" + i + "/posts.csv", posts.get(i));
            Path world =
                    files.write("machine" + i + "/world.yaml", "world: {hidden: [{type: circles, file: posts.csv}]}");
            campaigns.bench("shard" + i, world, "--plan-only", "--seeds", "1..2", "--shard", Math.min(i, 1) + "/2");
        }
        assertThat(campaigns.merge("same", "shard0", "shard1").status()).isZero();
        assertThat(campaigns.merge("changed", "shard0", "shard2").err()).contains("its obstacle files differ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --jobs 2                                           | no seeds
            --seeds 5..1                                       | the smaller seed first
            --seeds 1-100                                      | expected seeds such as 1..100
            --seeds 1..5,3                                     | seed 3 is given twice
            --seeds 1..99999999999                             | more than the limit
            --seeds 1 --seed 2                                 | either --seeds or --seed
            --seeds 1 --shard 2/2                              | I from 0 to N-1
            --seeds 1 --jobs 0                                 | --jobs: expected 1 to
            --seeds 1 --keep al                                | did you mean 'all'
            --seeds 1 --vary sensor.fov_deg                    | expected PATH=A,B
            --seeds 1 --vary sensor.fov_deg=                   | at least one value
            --seeds 1 --vary sensor.fov_deg=45,45              | '45' is given twice
            --seeds 1 --vary sensor.fov_deg=45,400             | --vary: sensor.fov_deg
            --seeds 1 --vary sensor.fov=45                     | did you mean 'fov_deg'
            --seeds 1 --vary seed=1,2                          | seeds are given by --seeds
            --seeds 1 --vary sensor.range=2 --vary sensor.range=3 | varied twice
            --seeds 1 --vary sensor.range=2,3 --set sensor.range=4 | would undo that
            --seeds 1 --stack none.yaml                        | no such file
            --seeds 1 --ambushes -1                            | --ambushes: draw.ambushes.count
            --seeds 1 --set draw.ambushes.kinds=[]             | kinds is empty
            --seeds 1 --near-known 1 --set world.known=[]      | no obstacle to hide them near
            --seeds 1 --set backend.type=rosbridge --set backend.url=ws://127.0.0.1:1 | drives only the simulator
            """)
    void badInputIsRefusedBeforeAnythingRuns(String options, String message) {
        Invocation bench = campaigns.bench("out", (Object[]) options.split(" "));
        assertThat(bench.err()).contains(message);
        assertThat(bench.status()).isEqualTo(2);
        assertThat(campaigns.path("out")).doesNotExist();
    }

    @Test
    void theFacadeRunsAndMergesAsTheCommandsDo() {
        plans("command", "--seeds 1..3 --vary sensor.range=2,3");
        Campaign campaign =
                Sightline.scenario(files.room()).campaign().seeds("1..3").vary("sensor.range", "2", "3");
        campaign.shard(0, 2).plan(campaigns.path("first"));
        campaign.shard(1, 2).jobs(1).plan(campaigns.path("second"));
        CampaignResult result =
                Campaign.merge(List.of(campaigns.path("first"), campaigns.path("second")), campaigns.path("out"));

        assertThat(campaigns.rows("out")).isEqualTo(campaigns.rows("command"));
        assertThat(result.isComplete()).isTrue();
        CampaignResult.Group last = result.groups().get(1);
        assertThat(last.values()).isEqualTo(Map.of("sensor.range", "3"));
        assertThat(last.rates().get("path_found").count()).isEqualTo(3);
        assertThat(last.medians().get("plan_length_m"))
                .isEqualTo(campaigns.rows("out").subList(3, 6).stream()
                        .map(row -> Double.valueOf(row.get("plan_length_m")))
                        .sorted()
                        .toList()
                        .get(1));
    }
}
