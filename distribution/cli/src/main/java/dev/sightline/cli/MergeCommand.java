package dev.sightline.cli;

import dev.sightline.campaign.ShardMerger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the shards of a campaign.")
final class MergeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folder of each shard, in any order.")
    List<Path> shards = new ArrayList<>();

    @Mixin
    CampaignOutput output = new CampaignOutput();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        return output.announce(ShardMerger.of(shards, output.out, output.restart), console);
    }
}
