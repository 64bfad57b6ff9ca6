package dev.sightline;

import dev.sightline.api.SetupException;
import dev.sightline.campaign.CampaignRunner;
import dev.sightline.campaign.ShardMerger;
import dev.sightline.campaign.design.CampaignDesign;
import dev.sightline.campaign.design.CampaignRequest;
import dev.sightline.campaign.design.Seeds;
import dev.sightline.campaign.design.Shard;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.scenario.ScenarioRecipe;
import dev.sightline.settings.Registry;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Runs campaigns from Java, as {@code sightline bench} and {@code sightline merge} do.
 *
 * <pre>{@code
 * CampaignResult result = Sightline.scenario(Path.of("examples/paper-env1.yaml"))
 *         .set("draw.ambushes.count", "3")
 *         .campaign()
 *         .seeds("1..100")
 *         .vary("sensor.fov_deg", "45", "70")
 *         .run(Path.of("out/fov"));
 * }</pre>
 *
 * <p>An instance is immutable. Bad input is thrown as a {@link SetupException} before anything runs. Interrupting the
 * thread ends the campaign early, and the same call resumes it.
 */
public final class Campaign {
    private final ScenarioRecipe base;
    private final Optional<Seeds> seeds;
    private final List<String> stacks;
    private final List<String> varied;
    private final Shard shard;
    private final int jobs;

    Campaign(ScenarioRecipe base) {
        this(
                base,
                Optional.empty(),
                List.of(),
                List.of(),
                Shard.WHOLE,
                Runtime.getRuntime().availableProcessors());
    }

    private Campaign(
            ScenarioRecipe base,
            Optional<Seeds> seeds,
            List<String> stacks,
            List<String> varied,
            Shard shard,
            int jobs) {
        this.base = base;
        this.seeds = seeds;
        this.stacks = stacks;
        this.varied = varied;
        this.shard = shard;
        this.jobs = jobs;
    }

    /** Sets the seeds, such as {@code 1..100}, in place of any that the files give. */
    public Campaign seeds(String list) {
        Seeds parsed = ScenarioRecipe.translated(() -> Seeds.parse(list, Location.option("seeds")));
        return new Campaign(base, Optional.of(parsed), stacks, varied, shard, jobs);
    }

    /** Tries each value of a key. The values are YAML. */
    public Campaign vary(String path, String... values) {
        return new Campaign(
                base, seeds, stacks, Sightline.plus(varied, path + "=" + String.join(",", values)), shard, jobs);
    }

    /** Adds an overlay file to those that are compared, under a name with no {@code =} in it. */
    public Campaign stack(String name, Path overlay) {
        return new Campaign(base, seeds, Sightline.plus(stacks, name + "=" + overlay), varied, shard, jobs);
    }

    /** Does only one of {@code count} shares of the runs, counted from 0. */
    public Campaign shard(int index, int count) {
        Shard share = ScenarioRecipe.translated(() -> Shard.parse(index + "/" + count, Location.option("shard")));
        return new Campaign(base, seeds, stacks, varied, share, jobs);
    }

    /** Sets how many runs go on at once; by default one for each core. */
    public Campaign jobs(int count) {
        return new Campaign(base, seeds, stacks, varied, shard, count);
    }

    /** Plans and drives the runs that a folder lacks, and writes the campaign's files there. */
    public CampaignResult run(Path out) {
        return ScenarioRecipe.translated(() -> execute(out, false));
    }

    /** As {@link #run}, but only plans. */
    public CampaignResult plan(Path out) {
        return ScenarioRecipe.translated(() -> execute(out, true));
    }

    /** Joins the folders of all of a campaign's shards. */
    public static CampaignResult merge(List<Path> shards, Path out) {
        if (shards.isEmpty()) {
            throw new SetupException("expected the folder of at least one shard");
        }
        return new CampaignResult(ScenarioRecipe.translated(() -> ShardMerger.of(shards, out, false)), List.of());
    }

    private CampaignResult execute(Path out, boolean planOnly) {
        var request = new CampaignRequest(base.files(), base.overlays(), seeds, stacks, varied, planOnly);
        CampaignDesign design = CampaignDesign.of(request, shard, Registry.load(base.pluginFolders()));
        List<String> warnings = new CopyOnWriteArrayList<>(
                design.warnings().stream().map(Problem::toString).toList());
        var bench = new CampaignRunner(
                design, new CampaignRunner.Options(out, jobs, CampaignRunner.Keep.NONE, false), warnings::add);
        return new CampaignResult(Interruptible.call(bench::run, bench::interrupt), warnings);
    }
}
