package dev.sightline.world;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a CSV file as spreadsheets save it. The header is the first line that names the wanted columns, and it shows the
 * separator; what stands above it is a title.
 */
final class CsvTable {
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_TITLE_LINES = 100;
    private static final int MAX_CELLS = 1000;
    private static final CsvFactory CSV = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

    /**
     * A wanted column.
     *
     * @param alias another name that a header may give it
     * @param unit of its numbers; empty if it holds text
     * @param most the largest size of a number
     */
    record Field(String name, String alias, String unit, boolean positive, double most) {
        static Field coordinate(String name) {
            return new Field(name, name, "m", false, Obstacle.FAR);
        }

        private boolean isNamed(String heading) {
            return Stream.of(name, alias)
                    .anyMatch(word -> heading.matches(
                            unit.isEmpty() ? word : word + "( ?\\(" + unit + "\\)| ?\\[" + unit + "])?"));
        }
    }

    /** A line below the header. A bad cell is noted as an error, which ends the reading after the last row. */
    final class Row {
        private final List<String> cells;
        private final Location at;

        private Row(List<String> cells, Location at) {
            this.cells = cells;
            this.at = at;
        }

        Location at() {
            return at;
        }

        private String cell(Field field) {
            int index = header.names().indexOf(field.name());
            return index < cells.size() ? cells.get(index) : "";
        }

        String text(Field field) {
            if (cell(field).isEmpty()) {
                problems.error(at, field.name(), "expected a name or a number, but found nothing");
            }
            return cell(field);
        }

        /** NaN if it is bad. */
        double number(Field field) {
            String cell = cell(field);
            Optional<Double> value =
                    parse(cell).filter(number -> Math.abs(number) <= field.most() && (number > 0 || !field.positive()));
            if (value.isEmpty()) {
                problems.error(
                        at,
                        field.name(),
                        "expected a finite number (" + field.unit() + "), " + (field.positive() ? "above 0 and " : "")
                                + "within " + Numbers.plain(field.most()) + ", but found "
                                + (cell.isEmpty() ? "nothing" : Problem.quote(cell)));
            } else if (cell.contains(",") || cell.contains(".")) {
                firstUseOfMark.putIfAbsent(cell.contains(",") ? ',' : '.', at);
            }
            return value.orElse(Double.NaN);
        }

        /** Not every # begins one: a spreadsheet's #N/A, or a post named "# 3", must not drop a row in silence. */
        private boolean isComment() {
            return (cells.get(0) + " ").startsWith("# ")
                    && !fields.stream()
                            .allMatch(field ->
                                    field.unit().isEmpty() || parse(cell(field)).isPresent());
        }
    }

    private record Header(int line, char separator, List<String> names) {}

    private final Location file;
    private final List<Field> fields;
    private final Header header;
    private final Problems problems = new Problems();
    private final Map<Character, Location> firstUseOfMark = new HashMap<>();

    private CsvTable(Location file, List<Field> fields, Header header) {
        this.file = file;
        this.fields = fields;
        this.header = header;
    }

    /** Hands over each row. {@code units} tells a user what the header's columns are measured in. */
    static void read(Path path, List<Field> fields, String units, Consumer<Row> each) {
        String text = TextFile.read(path).text();
        Location file = Location.of(path);
        var reader = new CsvTable(file, fields, findHeader(text, file, fields, units));
        int start = 0;
        for (int line = 0; line < reader.header.line() && start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            start = end < 0 ? text.length() : end + 1;
        }
        reader.readRows(text.substring(start), each);
    }

    private static Header findHeader(String text, Location file, List<Field> fields, String units) {
        List<String> wanted = fields.stream().map(Field::name).toList();
        List<String> lines = text.lines().limit(MAX_TITLE_LINES).toList();
        for (int line = 1; line <= lines.size(); line++) {
            for (int i = 0; i < SEPARATORS.length(); i++) {
                List<String> names = names(lines.get(line - 1), SEPARATORS.charAt(i), fields);
                if (names.containsAll(wanted)) {
                    if (wanted.stream().anyMatch(name -> names.indexOf(name) != names.lastIndexOf(name))) {
                        throw new InputException(
                                file.atLine(line), "", "the header names " + listed(wanted, "or") + " twice");
                    }
                    return new Header(line, SEPARATORS.charAt(i), names);
                }
            }
        }
        String found = lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .map(Problem::quote)
                .orElse("nothing");
        throw new InputException(
                file.atLine(1),
                "",
                "expected a header with the columns " + listed(wanted, "and") + ", in " + units + ", but found "
                        + found);
    }

    private static String listed(List<String> names, String conjunction) {
        return String.join(", ", names.subList(0, names.size() - 1)) + " " + conjunction + " "
                + names.get(names.size() - 1);
    }

    private static List<String> names(String line, char separator, List<Field> fields) {
        try (CsvParser parser = parser(line, separator)) {
            parser.nextToken();
            return cells(parser).stream()
                    .map(cell -> cell.toLowerCase(Locale.ROOT).replaceFirst("^# *", ""))
                    .map(heading -> fields.stream()
                            .filter(field -> field.isNamed(heading))
                            .map(Field::name)
                            .findFirst()
                            .orElse(heading))
                    .toList();
        } catch (IOException notCsv) {
            return List.of();
        }
    }

    private static CsvParser parser(String text, char separator) throws IOException {
        CsvParser parser = CSV.createParser(new StringReader(text));
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
        return parser;
    }

    private static List<String> cells(CsvParser parser) throws IOException {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
            if (cells.size() == MAX_CELLS) {
                throw new IOException("more than " + MAX_CELLS + " cells in a row");
            }
            cells.add(parser.getText().replace('\u00a0', ' ').strip());
        }
        return cells;
    }

    private void readRows(String body, Consumer<Row> each) {
        Location at = file.atLine(header.line() + 1);
        try (CsvParser parser = parser(body, header.separator())) {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                at = file.atLine(header.line() + parser.currentLocation().getLineNr());
                take(new Row(cells(parser), at), each);
            }
        } catch (IOException e) {
            String reason = e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
            problems.error(at, "", "not valid CSV: " + reason);
        }
        Location comma = firstUseOfMark.get(',');
        Location point = firstUseOfMark.get('.');
        if (comma != null && point != null) {
            problems.error(
                    comma,
                    "",
                    "ambiguous numbers: this line has a comma in one and line " + point.line()
                            + " a point; use one decimal mark, and no separator for thousands");
        }
        problems.throwErrors();
    }

    private void take(Row row, Consumer<Row> each) {
        if (row.cells.stream().allMatch(String::isEmpty) || row.isComment()) {
            return;
        }
        if (row.cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
            problems.error(
                    row.at,
                    "",
                    "expected " + header.names().size() + " cells as in the header, but found " + row.cells.size()
                            + "; decimal commas need semicolons between the cells");
        } else {
            each.accept(row);
        }
    }

    static Optional<Double> parse(String cell) {
        return Numbers.parse(cell.replace(',', '.')).map(BigDecimal::doubleValue);
    }
}
