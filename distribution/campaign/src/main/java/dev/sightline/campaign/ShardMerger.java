package dev.sightline.campaign;

import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.design.Shard;
import dev.sightline.campaign.results.Results;
import dev.sightline.input.Location;
import dev.sightline.input.Problems;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Joins the shards of a campaign into the folder that one {@code bench} would have made. */
public final class ShardMerger {
    private static final int MAX_NAMED = 50;

    private final Problems problems = new Problems();
    private final Map<Shard, Path> shards = new LinkedHashMap<>();
    private Optional<Manifest> first = Optional.empty();

    private ShardMerger() {}

    /**
     * Checks that the folders hold each shard of one campaign once and in full, and only then writes.
     *
     * @param restart whether to discard another campaign that {@code out} holds
     */
    public static Results of(List<Path> folders, Path out, boolean restart) {
        var merge = new ShardMerger();
        for (Path folder : folders) {
            merge.problems.attempt(() -> CampaignFolder.manifest(folder)).ifPresent(held -> merge.admit(folder, held));
            if (folder.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
                merge.problems.error(Location.of(out), "", "is both a shard and --out; choose another --out");
            }
        }
        merge.first.ifPresent(merge::findMissing);
        merge.problems.throwErrors();
        return merge.join(merge.first.orElseThrow(), out, restart);
    }

    private void admit(Path folder, Manifest held) {
        Manifest reference = first.orElse(held);
        first = Optional.of(reference);
        Optional<String> difference = held.differenceFrom(reference)
                .or(() -> Optional.of("it is one of " + held.shard().count() + " shards, not of "
                                + reference.shard().count())
                        .filter(unused ->
                                held.shard().count() != reference.shard().count()));
        String name = "shard " + held.shard();
        if (difference.isPresent()) {
            problems.error(
                    Location.of(folder),
                    "",
                    name + " does not match " + shards.values().iterator().next() + ": " + difference.get());
        } else if (shards.containsKey(held.shard())) {
            problems.error(Location.of(folder), "", name + " is repeated; it is also in " + shards.get(held.shard()));
        } else {
            shards.put(held.shard(), folder);
            int expected = held.shard().share(held.runs());
            problems.attempt(() -> finishedRuns(folder, held))
                    .filter(done -> done < expected)
                    .ifPresent(done -> problems.error(
                            Location.of(folder),
                            "",
                            name + " is unfinished, with " + done + " of " + expected
                                    + " runs; repeat its bench command"));
        }
    }

    private static int finishedRuns(Path folder, Manifest held) {
        try (Journal journal = CampaignFolder.read(folder, held)) {
            return journal.size();
        }
    }

    private void findMissing(Manifest campaign) {
        int count = campaign.shard().count();
        List<String> missing = IntStream.range(0, count)
                .mapToObj(index -> new Shard(index, count))
                .filter(shard -> !shards.containsKey(shard))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            problems.error(
                    Location.option("merge"),
                    "",
                    "missing " + (missing.size() == 1 ? "shard " : "shards ")
                            + String.join(", ", missing.subList(0, Math.min(MAX_NAMED, missing.size())))
                            + (missing.size() > MAX_NAMED ? " and " + (missing.size() - MAX_NAMED) + " more" : ""));
        }
    }

    private Results join(Manifest campaign, Path out, boolean restart) {
        try (var whole = new CampaignFolder(out, campaign.withShard(Shard.WHOLE), restart)) {
            shards.forEach((shard, folder) -> {
                try (Journal part = CampaignFolder.read(folder, campaign.withShard(shard))) {
                    IntStream.rangeClosed(1, campaign.runs())
                            .filter(run -> part.has(run) && !whole.journal().has(run))
                            .forEach(run -> whole.journal().add(part.get(run)));
                }
            });
            return whole.publish();
        }
    }
}
