package dev.sightline.campaign.results;

import dev.sightline.campaign.design.Manifest;
import dev.sightline.input.Numbers;
import dev.sightline.report.CampaignReport;
import dev.sightline.report.CampaignReport.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The statistics of one group's finished runs. */
public final class GroupSummary {
    private static final int DECIMALS = 6;

    private final Map<String, String> values;
    private final Map<String, Integer> outcomes = new TreeMap<>();
    private final Map<CountedEvent, Proportion> rates = new EnumMap<>(CountedEvent.class);
    private final Map<Measure, Distribution> spreads = new EnumMap<>(Measure.class);
    private final List<RunRecord> firstFailures = new ArrayList<>();
    private int runs;
    private int failed;

    GroupSummary(Manifest campaign, int group, RunRecords rows) {
        values = campaign.valuesOf(group);
        int listed = Math.max(1, CampaignReport.MAX_LISTED / campaign.groups().size());
        int[] counts = new int[CountedEvent.values().length];
        int[] totals = new int[CountedEvent.values().length];
        Map<Measure, DoubleStream.Builder> samples = new EnumMap<>(Measure.class);
        Measure.of(campaign).forEach(measure -> samples.put(measure, DoubleStream.builder()));
        List<CountedEvent> wanted = CountedEvent.of(campaign);
        rows.of(group).forEachOrdered(row -> {
            runs++;
            outcomes.merge(row.outcome(), 1, Integer::sum);
            if (!row.isSuccess() && failed++ < listed) {
                firstFailures.add(row);
            }
            wanted.stream().filter(rate -> rate.considers(row)).forEach(rate -> {
                totals[wanted.indexOf(rate)]++;
                counts[wanted.indexOf(rate)] += rate.counts(row) ? 1 : 0;
            });
            samples.forEach((measure, sample) -> sample.add(measure.valueOf(row)));
        });
        for (int i = 0; i < wanted.size(); i++) {
            if (totals[i] > 0) {
                rates.put(wanted.get(i), Proportion.of(counts[i], totals[i]));
            }
        }
        samples.forEach((measure, sample) -> spreads.put(
                measure,
                Distribution.of(measure.title, measure.unit, sample.build().toArray())));
    }

    /** By the name of each axis, in order. */
    public Map<String, String> values() {
        return values;
    }

    public int runs() {
        return runs;
    }

    /** Those that consider at least one run. */
    public Map<CountedEvent, Proportion> rates() {
        return rates;
    }

    Map<String, Integer> outcomes() {
        return outcomes;
    }

    Map<Measure, Distribution> spreads() {
        return spreads;
    }

    OptionalDouble median(Measure measure) {
        Distribution spread = spreads.get(measure);
        return spread == null || spread.count() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(spread.quantiles().get(spread.quantiles().size() / 2));
    }

    /** By the name of each column that has values. */
    public Map<String, Double> medians() {
        Map<String, Double> medians = new LinkedHashMap<>();
        for (Measure measure : spreads.keySet()) {
            median(measure).ifPresent(median -> medians.put(measure.column.key(), Numbers.round(median, DECIMALS)));
        }
        return Collections.unmodifiableMap(medians);
    }

    int failed() {
        return failed;
    }

    List<RunRecord> firstFailures() {
        return firstFailures;
    }
}
