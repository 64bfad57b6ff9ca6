package dev.sightline.campaign.results;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.design.Shard;
import dev.sightline.input.Numbers;
import dev.sightline.settings.SettingsMapper;
import java.util.List;
import java.util.stream.IntStream;

/** A campaign, or a shard of one, summed up as far as it has got. */
public record Results(Manifest campaign, List<GroupSummary> groups) {
    private static final int DECIMALS = 6;

    public static Results of(Manifest campaign, RunRecords rows) {
        return new Results(
                campaign,
                IntStream.range(0, campaign.groups().size())
                        .mapToObj(group -> new GroupSummary(campaign, group, rows))
                        .toList());
    }

    /** How many runs are finished. */
    public int runs() {
        return groups.stream().mapToInt(GroupSummary::runs).sum();
    }

    /** How many the campaign or the shard has. */
    public int expectedRuns() {
        return campaign.shard().share(campaign.runs());
    }

    /** How many runs ended because a part of the stack failed. */
    public int faults() {
        return groups.stream()
                .mapToInt(group -> group.outcomes().getOrDefault(CountedEvent.FAULT.key(), 0))
                .sum();
    }

    public boolean isComplete() {
        return runs() == expectedRuns();
    }

    /** A sentence on what the figures cover. */
    public String coverage() {
        return (isComplete() ? "" : "Unfinished: " + runs() + " of ") + expectedRuns()
                + (campaign.planOnly() ? " plan" : " run") + (expectedRuns() == 1 ? "" : "s")
                + ", seeds " + campaign.seeds()
                + (campaign.shard().equals(Shard.WHOLE) ? "" : ", shard " + campaign.shard()) + ".";
    }

    /** The text of {@code summary.json}. */
    public String json() {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("version", Manifest.FORMAT)
                .put("name", campaign.name())
                .put("seeds", campaign.seeds().toString())
                .put("shard", campaign.shard().toString())
                .put("runs", runs())
                .put("complete", isComplete());
        ArrayNode list = root.putArray("groups");
        groups.forEach(group -> describe(group, list.addObject()));
        return SettingsMapper.json(root);
    }

    private static void describe(GroupSummary group, ObjectNode into) {
        group.values().forEach(into.putObject("values")::put);
        into.put("runs", group.runs());
        group.outcomes().forEach(into.putObject("outcomes")::put);
        ObjectNode rates = into.putObject("rates");
        group.rates()
                .forEach((rate, seen) -> rates.putObject(rate.key())
                        .put("count", seen.count())
                        .put("total", seen.total())
                        .put("rate", Numbers.round(seen.share(), DECIMALS))
                        .put("low", Numbers.round(seen.low(), DECIMALS))
                        .put("high", Numbers.round(seen.high(), DECIMALS)));
        group.medians().forEach(into.putObject("medians")::put);
    }
}
