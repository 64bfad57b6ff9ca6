package dev.sightline.campaign.results;

import dev.sightline.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The main figures as a Markdown table, padded to read well in a terminal too. */
public final class SummaryTable {
    private static final List<CountedEvent> DRIVEN_RATES = List.of(
            CountedEvent.REACHED,
            CountedEvent.COLLISION,
            CountedEvent.QP_INFEASIBLE,
            CountedEvent.BACKUP_STOP,
            CountedEvent.BLIND,
            CountedEvent.MOVER_CONTACT,
            CountedEvent.AT_FAULT_CONTACT);
    private static final List<Measure> DRIVEN_MEASURES = List.of(Measure.TREE_NODES, Measure.TIME);
    private static final List<Measure> PLANNED_MEASURES =
            List.of(Measure.TREE_NODES, Measure.PLAN_LENGTH, Measure.PLAN_TIME);
    private static final String NONE = "-";

    private SummaryTable() {}

    public static String of(Results results) {
        boolean planOnly = results.campaign().planOnly();
        List<CountedEvent> rates = planOnly
                ? List.of(CountedEvent.PATH_FOUND)
                : DRIVEN_RATES.stream()
                        .filter(CountedEvent.of(results.campaign())::contains)
                        .toList();
        List<Measure> measures = planOnly ? PLANNED_MEASURES : DRIVEN_MEASURES;
        List<List<String>> lines = new ArrayList<>();
        lines.add(cells(
                results.campaign().varied(),
                rates.stream().map(CountedEvent::title),
                measures.stream().map(measure -> measure.title + (measure.unit.isEmpty() ? "" : ", " + measure.unit))));
        for (GroupSummary group : results.groups()) {
            lines.add(cells(
                    List.copyOf(group.values().values()),
                    rates.stream().map(rate -> Objects.toString(group.rates().get(rate), NONE)),
                    measures.stream()
                            .map(measure -> group.median(measure).stream()
                                    .mapToObj(median -> Numbers.plain(Numbers.round(median, 1)))
                                    .findFirst()
                                    .orElse(NONE))));
        }
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        return lines.stream().map(line -> padded(line, widths)).collect(Collectors.joining()) + "\n"
                + results.coverage() + " Rates have 95% intervals; other figures are medians.\n";
    }

    private static List<String> cells(List<String> words, Stream<String> rates, Stream<String> medians) {
        Stream<String> plain =
                words.stream().map(word -> word.replaceAll("\\p{Cc}", " ").replace("|", "\\|"));
        return Stream.concat(plain, Stream.concat(rates, medians)).toList();
    }

    private static String padded(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(
                        i -> cells.get(i) + " ".repeat(widths[i] - cells.get(i).length()))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
