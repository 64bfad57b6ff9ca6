package dev.sightline.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the plot of docs/results.md from the folder of a finished {@code examples/study.yaml}. */
public final class StudyPlot {
    /** A row of panels: one rate of one experiment. */
    private record Row(String experiment, String rate, String title) {}

    private record Column(String world, String fov, String title) {}

    private record Bar(String stack, String title, String colour) {}

    private static final List<Row> ROWS = List.of(
            new Row("gatekeeper", "backup_stop", "Gatekeeper: runs with a backup stop, %"),
            new Row("cbf-qp", "blind", "CBF-QP: runs that sweep unseen ground, %"));
    private static final List<Column> COLUMNS = List.of(
            new Column("env1", "45", "Env. 1, 45°"),
            new Column("env1", "70", "Env. 1, 70°"),
            new Column("env2", "45", "Env. 2, 45°"),
            new Column("env2", "70", "Env. 2, 70°"));
    private static final List<Bar> BARS = List.of(
            new Bar("a-star", "A*", "#b4bbc5"),
            new Bar("lqr-rrt", "LQR-RRT*", "#b4bbc5"),
            new Bar("lqr-cbf-rrt", "LQR-CBF-RRT*", "#b4bbc5"),
            new Bar("visibility-rrt", "Visibility-Aware RRT*", "#e69f00"),
            new Bar("default", "Default", "#56b4e9"));

    // The layout, in pixels.
    private static final int MARGIN = 16;
    private static final int LABEL_WIDTH = 150;
    private static final int FULL_BAR = 150;
    private static final int PANEL_WIDTH = FULL_BAR + 42;
    private static final int LINE = 22;
    private static final int ROW_HEIGHT = (BARS.size() + 3) * LINE;

    private final StringBuilder svg = new StringBuilder();
    private final JsonNode summary;

    private StudyPlot(JsonNode summary) {
        this.summary = summary;
    }

    public static void main(String[] args) throws IOException {
        if (args.length != 2) {
            throw new IllegalArgumentException("expected the study's folder, then the SVG file to write");
        }
        JsonNode summary =
                new ObjectMapper().readTree(Path.of(args[0], "summary.json").toFile());
        if (!summary.path("complete").asBoolean()) {
            throw new IllegalArgumentException("the study in " + args[0] + " is not complete");
        }
        Files.writeString(Path.of(args[1]), new StudyPlot(summary).draw());
    }

    private String draw() {
        int width = LABEL_WIDTH + COLUMNS.size() * PANEL_WIDTH;
        int height = ROWS.size() * ROW_HEIGHT + LINE;
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='Helvetica, Arial, sans-serif' font-size='12' fill='#1b2430'>",
                width, height);
        add("<title>Backup stops and blind runs of five planners</title>");
        add("<rect width='%d' height='%d' fill='#ffffff'/>", width, height);
        for (int row = 0; row < ROWS.size(); row++) {
            drawRow(ROWS.get(row), row * ROW_HEIGHT + LINE);
        }
        text(
                MARGIN,
                height - LINE / 2,
                "Lines are 95% intervals. Seeds " + summary.path("seeds").asText() + ".");
        add("</svg>");
        return svg.toString();
    }

    private void drawRow(Row row, int top) {
        add("<text x='%d' y='%d' font-size='15' font-weight='bold'>%s</text>", MARGIN, top, row.title());
        for (int bar = 0; bar < BARS.size(); bar++) {
            text(MARGIN, top + (bar + 2) * LINE, BARS.get(bar).title());
        }
        for (int column = 0; column < COLUMNS.size(); column++) {
            int left = LABEL_WIDTH + column * PANEL_WIDTH;
            text(left, top + LINE, COLUMNS.get(column).title());
            for (int bar = 0; bar < BARS.size(); bar++) {
                JsonNode rate = rate(row, COLUMNS.get(column), BARS.get(bar));
                drawBar(rate, BARS.get(bar).colour(), left, top + (bar + 2) * LINE);
            }
        }
    }

    private void drawBar(JsonNode rate, String colour, int left, int baseline) {
        double share = rate.path("rate").asDouble();
        double low = left + FULL_BAR * rate.path("low").asDouble();
        double high = left + FULL_BAR * rate.path("high").asDouble();
        String box = "<rect x='%d' y='%d' width='%.1f' height='16' fill='%s'/>";
        add(box, left, baseline - 12, (double) FULL_BAR, "#f1f3f5");
        add(box, left, baseline - 12, FULL_BAR * share, colour);
        add("<path d='M%.1f,%dH%.1f' stroke='#1b2430'/>", low, baseline - 4, high);
        text((int) high + 5, baseline, Long.toString(Math.round(100 * share)));
    }

    private JsonNode rate(Row row, Column column, Bar bar) {
        Map<String, String> wanted = Map.of(
                "experiment", row.experiment(),
                "world", column.world(),
                "sensor.fov_deg", column.fov(),
                "stack", bar.stack());
        for (JsonNode group : summary.path("groups")) {
            if (wanted.entrySet().stream()
                    .allMatch(axis ->
                            group.path("values").path(axis.getKey()).asText().equals(axis.getValue()))) {
                return group.path("rates").required(row.rate());
            }
        }
        throw new IllegalArgumentException("the study has no group " + wanted);
    }

    private void text(int x, int y, String text) {
        add("<text x='%d' y='%d'>%s</text>", x, y, text);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
