package dev.sightline.campaign.results;

import dev.sightline.api.model.Outcome;
import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.input.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * {@code ompl.log}, in the format of OMPL's benchmarks, which {@code ompl_benchmark_statistics} turns into a database
 * for Planner Arena. Each group is one planner.
 */
public final class OmplLog {
    private static final List<String> OUTCOMES = Arrays.stream(Outcome.values())
            .map(outcome -> outcome.name().toLowerCase(Locale.ROOT))
            .toList();

    /** Those that are left out, or go by OMPL's names. */
    private static final Set<Column> NOT_COPIED = Set.of(
            Column.VERSION, Column.OUTCOME, Column.MESSAGE, Column.PLAN_MS, Column.PLAN_LENGTH_M, Column.TREE_NODES);

    /** A name with its type, and its value in a row; an empty value is one that is not known. */
    private record Property(String declaration, Function<RunRecord, String> value) {}

    private OmplLog() {}

    public static void write(Results results, RunRecords rows, Writer out) throws IOException {
        Manifest campaign = results.campaign();
        double millis = IntStream.range(0, campaign.groups().size())
                .mapToDouble(group -> rows.of(group)
                        .mapToDouble(row -> row.number(Column.RUN_MS))
                        .sum())
                .sum();
        lines(
                out,
                "Sightline version "
                        + Objects.requireNonNullElse(OmplLog.class.getPackage().getImplementationVersion(), "0"),
                "Experiment "
                        + (campaign.name().isBlank()
                                ? "campaign"
                                : oneLine(campaign.name()).replace(' ', '_')),
                "0 experiment properties",
                "Running on unknown",
                "Starting at "
                        + LocalDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")),
                "<<<|",
                results.coverage(),
                "|>>>",
                campaign.seeds().get(0) + " is the random seed",
                "0 seconds per run",
                "0 MB per run",
                campaign.runsInGroup() + " runs per planner",
                seconds(millis) + " seconds spent to collect the data",
                "1 enum type",
                "outcome|" + String.join("|", OUTCOMES),
                campaign.groups().size() + " planners");
        List<Property> properties = properties(campaign);
        for (int group = 0; group < campaign.groups().size(); group++) {
            lines(out, oneLine(campaign.label(group)), campaign.varied().size() + " common properties");
            for (var value : campaign.valuesOf(group).entrySet()) {
                lines(out, oneLine(value.getKey() + " = " + value.getValue()));
            }
            lines(out, properties.size() + " properties for each run");
            lines(out, properties.stream().map(Property::declaration).toArray(String[]::new));
            lines(out, results.groups().get(group).runs() + " runs");
            for (Iterator<RunRecord> each = rows.of(group).iterator(); each.hasNext(); ) {
                RunRecord row = each.next();
                for (Property property : properties) {
                    out.write(property.value().apply(row) + "; ");
                }
                out.write('\n');
            }
            lines(out, ".");
        }
    }

    private static List<Property> properties(Manifest campaign) {
        List<Property> properties = new ArrayList<>(List.of(
                new Property("time REAL", row -> seconds(row.number(Column.PLAN_MS))),
                new Property("solved BOOLEAN", row -> row.hasPlan() ? "1" : "0"),
                new Property("solution length REAL", row -> row.text(Column.PLAN_LENGTH_M)),
                new Property("graph states INTEGER", row -> row.text(Column.TREE_NODES)),
                new Property("outcome ENUM", row -> Integer.toString(OUTCOMES.indexOf(row.outcome())))));
        Column.of(campaign).stream()
                .filter(column -> !NOT_COPIED.contains(column))
                .forEach(column ->
                        properties.add(new Property(column.key() + " " + column.type(), row -> row.text(column))));
        return properties;
    }

    private static String seconds(double millis) {
        return Double.isFinite(millis) ? Numbers.plain(Numbers.round(millis / 1000, 9)) : "";
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Z}]", " ");
    }

    private static void lines(Writer out, String... lines) throws IOException {
        for (String line : lines) {
            out.write(line + "\n");
        }
    }
}
