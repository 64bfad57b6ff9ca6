package dev.sightline.campaign.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.fixtures.Workspace;
import dev.sightline.input.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignDesignTest {
    private static final String STUDY = """
            campaign:
              seeds: [1..3, 10]
              vary:
                robot:
                  slow: [../room.yaml, {robot: {max_speed: 0.5}}]
                  quick: ../room.yaml
                sensor.range: [2, 3]
              skip:
                - {robot: quick, sensor.range: 2}
            """;

    private final Workspace files;

    CampaignDesignTest(@TempDir Path folder) {
        files = new Workspace(folder);
        files.room();
    }

    private static CampaignDesign design(Path file, String... varied) {
        return CampaignDesign.of(
                new CampaignRequest(List.of(file), List.of(), Optional.empty(), List.of(), List.of(varied), false),
                Shard.WHOLE,
                Workspace.BUILT_IN);
    }

    private static List<String> labels(CampaignDesign design) {
        return IntStream.range(0, design.setups().size())
                .mapToObj(design.manifest()::label)
                .toList();
    }

    @Test
    void aFileMakesEveryCombinationThatItDoesNotSkip() {
        CampaignDesign design = design(files.write("studies/study.yaml", STUDY));
        assertThat(labels(design))
                .containsExactly(
                        "robot=slow sensor.range=2", "robot=slow sensor.range=3", "robot=quick sensor.range=3");
        assertThat(design.setups())
                .extracting(setup -> setup.scenario().context())
                .extracting(context ->
                        context.robot().maxSpeed() + " " + context.view().range())
                .containsExactly("0.5 2.0", "0.5 3.0", "1.0 3.0");
        assertThat(design.manifest().runs()).isEqualTo(12);
        assertThat(design.manifest().groupOf(8)).isEqualTo(1);
        assertThat(design.manifest().seedOf(8)).isEqualTo(10);
    }

    @Test
    void optionsNarrowNamedAxesAndReplaceOthers() {
        Path study = files.write("studies/study.yaml", STUDY);
        assertThat(labels(design(study, "robot=quick", "sensor.range=4")))
                .containsExactly("robot=quick sensor.range=4");
        assertThatThrownBy(() -> design(study, "robot=quik")).hasMessageContaining("did you mean 'quick'");
    }

    @Test
    void mistakesNameTheirLine() {
        assertThatThrownBy(() -> design(files.write("studies/a.yaml", STUDY.replace("vary", "varry"))))
                .hasMessageContaining("a.yaml:3: campaign.varry: unknown key 'varry'; did you mean 'vary'?");
        assertThatThrownBy(() -> design(files.write("studies/b.yaml", STUDY.replace("quick: ../room", "quick: room"))))
                .hasMessageContainingAll("b.yaml:6", "no such file");
        assertThatThrownBy(() -> design(files.write("studies/c.yaml", STUDY.replace("{robot: quick", "{robt: quick"))))
                .hasMessageContainingAll("c.yaml:9", "unknown axis 'robt'");
    }

    @Test
    void groupsThatDoNotDifferDrawAWarning() {
        assertThat(design(files.write("studies/study.yaml", STUDY), "sensor.range=3,3.0")
                        .warnings())
                .anyMatch(warning -> warning.message().contains("come to the same settings"));
    }

    @Test
    void seedsAreSortedAndJoined() {
        Seeds seeds = Seeds.parse("7, -2..0, 4..6", Location.DEFAULTS);
        assertThat(seeds).hasToString("-2..0,4..7");
        assertThat(LongStream.range(0, seeds.size()).map(seeds::get)).containsExactly(-2L, -1L, 0L, 4L, 5L, 6L, 7L);
    }

    @Test
    void everyRunIsInOneShardEvenWithMoreShardsThanRuns() {
        for (int count : List.of(1, 3, 12)) {
            List<Shard> shards = IntStream.range(0, count)
                    .mapToObj(index -> new Shard(index, count))
                    .toList();
            IntStream.rangeClosed(1, 10)
                    .forEach(run -> assertThat(shards)
                            .filteredOn(shard -> shard.has(run))
                            .hasSize(1));
            shards.forEach(shard ->
                    assertThat(IntStream.rangeClosed(1, 10).filter(shard::has)).hasSize(shard.share(10)));
        }
    }

    @Test
    void theStudyIsSound() {
        CampaignDesign study = design(Workspace.ROOT.resolve("examples/study.yaml"));
        assertThat(study.warnings()).isEmpty();
        assertThat(study.manifest().seeds()).hasToString("1..100");
    }
}
