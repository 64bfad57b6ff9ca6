package dev.sightline.cli;

import dev.sightline.campaign.CampaignRunner;
import dev.sightline.campaign.design.CampaignDesign;
import dev.sightline.campaign.design.CampaignRequest;
import dev.sightline.campaign.design.Seeds;
import dev.sightline.campaign.design.Shard;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        sortOptions = false,
        description = "Run a campaign: every seed of every combination of the varied settings. Repeat it to resume.")
final class BenchCommand implements Callable<Integer> {
    @Option(names = "--seeds", paramLabel = "A..B", description = "The seeds, such as 1..100 or 3,7,20..29.")
    @Nullable
    String seeds;

    @Option(
            names = "--vary",
            paramLabel = "PATH=A,B",
            description = "Try each value of a key, such as sensor.fov_deg=45,70. May be repeated.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--stack",
            paramLabel = "[NAME=]FILE",
            description = "Try an overlay file; NAME= alone is no overlay. Repeat it to compare several.")
    List<String> stacks = new ArrayList<>();

    @Option(names = "--ambushes", paramLabel = "N", description = "Hide N small discs along each run's first plan.")
    @Nullable
    Integer ambushes;

    @Option(names = "--near-known", paramLabel = "N", description = "Hide N discs beside known obstacles in each run.")
    @Nullable
    Integer nearKnown;

    @Option(names = "--plan-only", description = "Plan, and do not drive.")
    boolean planOnly;

    @Option(names = "--jobs", paramLabel = "N", description = "How many runs at once (default: one for each core).")
    int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--shard", paramLabel = "I/N", description = "Do only share I of N, counted from 0; see merge.")
    String shard = Shard.WHOLE.toString();

    @Option(
            names = "--keep",
            paramLabel = "WHICH",
            description = "Keep the files of all runs, or of the failed, in runs/RUN (default: none).")
    String keep = "none";

    @Mixin
    CampaignOutput output = new CampaignOutput();

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        var options = new CampaignRunner.Options(output.out, jobs, CampaignRunner.Keep.parse(keep), output.restart);
        var request = new CampaignRequest(scenario.files, overrides(), seeds(), stacks, varied, planOnly);
        CampaignDesign design =
                CampaignDesign.of(request, Shard.parse(shard, Location.option("--shard")), scenario.plugins.load());
        console.warn(design.warnings());
        var progress = new BenchProgress(console);
        var bench = new CampaignRunner(design, options, progress);
        return Signals.guard(() -> output.announce(progress.during(bench::run), console), bench::interrupt);
    }

    private Optional<Seeds> seeds() {
        Location at = Location.option("--seeds");
        if (seeds != null && scenario.seed != null) {
            throw new InputException(at, "", "expected either --seeds or --seed, but found both");
        }
        return Optional.ofNullable(seeds)
                .or(() -> Optional.ofNullable(scenario.seed).map(String::valueOf))
                .map(text -> Seeds.parse(text, at));
    }

    private List<Node.Mapping> overrides() {
        List<Node.Mapping> overrides = new ArrayList<>(scenario.overlays());
        if (ambushes != null) {
            overrides.add(KeyPath.assignment("draw.ambushes.count=" + ambushes, Location.option("--ambushes")));
        }
        if (nearKnown != null) {
            overrides.add(KeyPath.assignment("draw.near_known.count=" + nearKnown, Location.option("--near-known")));
        }
        return overrides;
    }
}
