package dev.sightline.campaign.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.input.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code runs.csv}: a row a run, in the order of their numbers. */
public final class RunsCsv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");

    private RunsCsv() {}

    public static void write(Manifest campaign, RunRecords rows, Writer out) throws IOException {
        List<Column> columns = Column.of(campaign);
        try (SequenceWriter csv = new CsvMapper()
                .writer()
                .with(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
                .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .without(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)
                .writeValues(out)) {
            csv.write(cells(campaign.varied(), columns.stream().map(Column::key)));
            for (int group = 0; group < campaign.groups().size(); group++) {
                for (Iterator<RunRecord> each = rows.of(group).iterator(); each.hasNext(); ) {
                    csv.write(cells(
                            campaign.groups().get(group).values(),
                            columns.stream().map(each.next()::text)));
                }
            }
        }
    }

    private static List<String> cells(List<String> varied, Stream<String> fields) {
        return Stream.concat(varied.stream(), fields).map(RunsCsv::inert).toList();
    }

    /** One line that no spreadsheet takes for a formula. */
    private static String inert(String cell) {
        String line = cell.replaceAll("\\p{Cc}", " ");
        return FORMULA.matcher(line).lookingAt() && Numbers.parse(line).isEmpty() ? "'" + line : line;
    }
}
