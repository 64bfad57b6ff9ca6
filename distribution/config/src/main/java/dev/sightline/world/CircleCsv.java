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
import dev.sightline.perception.geometry.Circle;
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

/**
 * Reads circles from a CSV file as spreadsheets save it. The header is the first line that names x, y and r, and it
 * shows the separator; what stands above it is a title.
 */
public final class CircleCsv {
    /** The most circles in a file, and the most obstacles in a world. */
    public static final int MAX_CIRCLES = 200_000;

    private static final List<String> COLUMNS = List.of("x", "y", "r");
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_TITLE_LINES = 100;
    private static final int MAX_CELLS = 1000;
    private static final CsvFactory CSV = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

    private record Header(int line, char separator, List<String> names) {}

    private final Location file;
    private final Header header;
    private final Problems problems = new Problems();
    private final List<Circle> circles = new ArrayList<>();
    private final Map<Character, Location> firstUseOfMark = new HashMap<>();

    private CircleCsv(Location file, Header header) {
        this.file = file;
        this.header = header;
    }

    static List<Circle> read(Path path) {
        String text = TextFile.read(path).text();
        Location file = Location.of(path);
        var reader = new CircleCsv(file, findHeader(text, file));
        int start = 0;
        for (int line = 0; line < reader.header.line() && start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            start = end < 0 ? text.length() : end + 1;
        }
        return reader.readRows(text.substring(start));
    }

    private static Header findHeader(String text, Location file) {
        List<String> lines = text.lines().limit(MAX_TITLE_LINES).toList();
        for (int line = 1; line <= lines.size(); line++) {
            for (int i = 0; i < SEPARATORS.length(); i++) {
                List<String> names = names(lines.get(line - 1), SEPARATORS.charAt(i));
                if (names.containsAll(COLUMNS)) {
                    if (COLUMNS.stream().anyMatch(name -> names.indexOf(name) != names.lastIndexOf(name))) {
                        throw new InputException(file.atLine(line), "", "the header names x, y or r twice");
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
                file.atLine(1), "", "expected a header with the columns x, y and r, in metres, but found " + found);
    }

    private static List<String> names(String line, char separator) {
        try (CsvParser parser = parser(line, separator)) {
            parser.nextToken();
            return cells(parser).stream()
                    .map(cell -> cell.toLowerCase(Locale.ROOT)
                            .replaceFirst("^# *", "")
                            .replaceFirst(" ?(\\(m\\)|\\[m])$", ""))
                    .map(name -> name.equals("radius") ? "r" : name)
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

    private List<Circle> readRows(String body) {
        Location at = file.atLine(header.line() + 1);
        try (CsvParser parser = parser(body, header.separator())) {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                at = file.atLine(header.line() + parser.currentLocation().getLineNr());
                addRow(cells(parser), at);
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
        return circles;
    }

    private void addRow(List<String> cells, Location at) {
        if (cells.stream().allMatch(String::isEmpty) || isComment(cells)) {
            return;
        }
        if (circles.size() == MAX_CIRCLES) {
            throw new InputException(at, "", "more than the limit of " + MAX_CIRCLES + " circles");
        }
        if (cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
            problems.error(
                    at,
                    "",
                    "expected " + header.names().size() + " cells as in the header, but found " + cells.size()
                            + "; decimal commas need semicolons between the cells");
            return;
        }
        circles.add(new Circle(number(cells, "x", at), number(cells, "y", at), number(cells, "r", at)));
    }

    /** Not every # begins one: a spreadsheet's #N/A, or a post named "# 3", must not drop an obstacle in silence. */
    private boolean isComment(List<String> cells) {
        boolean holdsCircle =
                COLUMNS.stream().allMatch(column -> parse(cell(cells, column)).isPresent());
        return (cells.get(0) + " ").startsWith("# ") && !holdsCircle;
    }

    private String cell(List<String> cells, String column) {
        int index = header.names().indexOf(column);
        return index < cells.size() ? cells.get(index) : "";
    }

    private static Optional<Double> parse(String cell) {
        return Numbers.parse(cell.replace(',', '.')).map(BigDecimal::doubleValue);
    }

    private double number(List<String> cells, String column, Location at) {
        String cell = cell(cells, column);
        boolean radius = column.equals("r");
        Optional<Double> value =
                parse(cell).filter(number -> Math.abs(number) <= Obstacle.FAR && (number > 0 || !radius));
        if (value.isEmpty()) {
            problems.error(
                    at,
                    column,
                    "expected a finite number (m), " + (radius ? "above 0 and " : "") + "within "
                            + Numbers.plain(Obstacle.FAR) + ", but found "
                            + (cell.isEmpty() ? "nothing" : Problem.quote(cell)));
        } else if (cell.contains(",") || cell.contains(".")) {
            firstUseOfMark.putIfAbsent(cell.contains(",") ? ',' : '.', at);
        }
        return value.orElse(Double.NaN);
    }
}
