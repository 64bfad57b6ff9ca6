package dev.sightline.cli;

import dev.sightline.campaign.TrialReplay;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.output.RecordedMission;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Repeat one run of a campaign, with its drawn obstacles and its own report.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "The campaign's folder.")
    Path campaign = Path.of("");

    @Parameters(index = "1", paramLabel = "RUN", description = "The run's number, from the column 'run' of runs.csv.")
    int run;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the files (default: out/replay).")
    Path out = Path.of("out", "replay");

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        if (out.toAbsolutePath().normalize().equals(campaign.toAbsolutePath().normalize())) {
            throw new InputException(Location.of(out), "", "is the campaign's own folder; choose another --out");
        }
        TrialReplay replay = TrialReplay.of(campaign, run, plugins.load(), console::warn);
        var job = new RecordedMission(replay.scenario(), replay.mode());
        return Signals.guard(
                () -> MissionCommand.announce(job.execute(out, console::warn).summary(), out, console), job::interrupt);
    }
}
