package dev.sightline;

import dev.sightline.campaign.results.GroupSummary;
import dev.sightline.campaign.results.Results;
import dev.sightline.campaign.results.SummaryTable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@link Campaign} came to: the figures of its {@code summary.json}. Immutable. */
public final class CampaignResult {
    /** {@code count} of {@code total} runs, with the ends of the exact 95% interval as shares from 0 to 1. */
    public record Rate(int count, int total, double low, double high) {}

    /**
     * The runs that differ only in their seed.
     *
     * @param values the value of each varied key
     * @param runs how many are finished
     * @param rates by their names in {@code summary.json}, such as {@code collision}
     * @param medians likewise, such as {@code time_s}
     */
    public record Group(Map<String, String> values, int runs, Map<String, Rate> rates, Map<String, Double> medians) {}

    private final Results results;
    private final List<String> warnings;

    CampaignResult(Results results, List<String> warnings) {
        this.results = results;
        this.warnings = List.copyOf(warnings);
    }

    /** Whether every run of the campaign, or of its shard, is finished. */
    public boolean isComplete() {
        return results.isComplete();
    }

    /** One for each combination of the varied values. The last key changes fastest. */
    public List<Group> groups() {
        return results.groups().stream().map(CampaignResult::group).toList();
    }

    /** What the command would have printed as warnings. */
    public List<String> warnings() {
        return warnings;
    }

    private static Group group(GroupSummary group) {
        Map<String, Rate> rates = new LinkedHashMap<>();
        group.rates()
                .forEach((rate, seen) ->
                        rates.put(rate.key(), new Rate(seen.count(), seen.total(), seen.low(), seen.high())));
        return new Group(group.values(), group.runs(), Collections.unmodifiableMap(rates), group.medians());
    }

    /** The table that the command prints. */
    @Override
    public String toString() {
        return SummaryTable.of(results);
    }
}
