package dev.sightline.campaign;

import dev.sightline.campaign.design.Digest;
import dev.sightline.campaign.design.GroupSetup;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.YamlReader;
import dev.sightline.output.RecordedMission;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Registry;
import dev.sightline.world.ObstacleFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * One run of a campaign, made again from the campaign's folder alone.
 *
 * @param scenario with the run's seed and its drawn obstacles
 */
public record TrialReplay(Scenario scenario, RecordedMission.Mode mode) {
    /** The run of a number, as in the column {@code run}. It need not have finished, nor be in this shard. */
    public static TrialReplay of(Path folder, int run, Registry plugins, Consumer<String> warnings) {
        Manifest campaign = CampaignFolder.manifest(folder);
        Location at = Location.of(folder);
        if (run < 1 || run > campaign.runs()) {
            throw new InputException(at, "", "has no run " + run + "; expected 1 to " + campaign.runs());
        }
        Manifest.Group group = campaign.groups().get(campaign.groupOf(run));
        if (!(YamlReader.parse(group.setup(), at) instanceof Node.Mapping keys)) {
            throw new InputException(at, "", "the settings of run " + run + " are damaged");
        }
        GroupSetup setup = GroupSetup.of(List.of(keys), plugins, new ObstacleFiles());
        if (!Digest.ofProgram(plugins).equals(campaign.program())) {
            warnings.accept("another build of Sightline or of a plugin ran the campaign, so the replay may differ");
        } else if (!Digest.of(setup).equals(group.digest())) {
            warnings.accept("an obstacle file has changed since the campaign, so the replay may differ");
        }
        if (!campaign.planOnly() && !setup.isSimulated()) {
            throw new InputException(at, "backend", "a campaign drives only the simulator");
        }
        return new TrialReplay(
                new Trial(campaign, setup, run, warnings).prepare().scenario(),
                campaign.planOnly() ? RecordedMission.Mode.PLAN : RecordedMission.Mode.RUN);
    }
}
