package dev.sightline.reference;

import dev.sightline.api.Factory;
import dev.sightline.api.Setting;
import dev.sightline.input.Problems;
import dev.sightline.input.TextFile;
import dev.sightline.input.YamlReader;
import dev.sightline.perception.mapfile.MapImage;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.ScenarioFile;
import dev.sightline.settings.ExtensionPoint;
import dev.sightline.settings.Registry;
import dev.sightline.world.CircleCsv;
import dev.sightline.world.Mover;
import dev.sightline.world.Obstacle;
import dev.sightline.world.Polygons;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The configuration reference, in Markdown. */
public final class ReferencePage {
    /** Run at the root of a checkout, this brings the reference and the schema up to date. */
    public static final String REGENERATE =
            "./sightline reference > docs/configuration.md && ./sightline schema > docs/scenario.schema.json";

    private final Registry registry;
    private final StringBuilder page = new StringBuilder();

    private ReferencePage(Registry registry) {
        this.registry = registry;
    }

    /** Every key of a scenario, every type of the given plugins, and the limits on input. */
    public static String of(Registry plugins) {
        var reference = new ReferencePage(ScenarioFile.withObstacles(plugins));
        reference.paragraph("# Configuration reference");
        reference.paragraph(
                "Every key of a scenario file. [Scenario files](scenarios.md) explains how files merge and what they may look\n"
                        + "like. This page and the [JSON Schema](scenario.schema.json) are generated from the settings records:");
        reference.paragraph("```sh\n" + REGENERATE + "\n```");
        reference.paragraph("## Scenario");
        reference.table(ScenarioFile.class);
        reference.types("Obstacle", "world.known, world.hidden", Obstacle.class);
        reference.types("Mover", "world.movers", Mover.class);
        for (ExtensionPoint point : ExtensionPoint.values()) {
            reference.types(point.type().getSimpleName(), point.keys(), point.type());
        }
        reference.limits();
        return reference.page.toString().stripTrailing() + "\n";
    }

    private void types(String title, String keys, Class<?> point) {
        paragraph("## " + title);
        paragraph("Types for `" + keys.replace(", ", "` and `") + "`.");
        for (Factory<?, ?> factory : registry.choice(point).factories().values()) {
            paragraph("### `" + factory.name() + "`");
            paragraph(plain(factory.description()));
            table(factory.settings());
        }
    }

    private void table(Class<? extends Record> settings) {
        List<KeyRow> rows = KeyRow.allOf(settings);
        if (rows.isEmpty()) {
            return;
        }
        page.append("| Key | Default | Unit | Takes | Meaning |\n|---|---|---|---|---|\n");
        for (KeyRow row : rows) {
            Setting setting = row.key().setting();
            String byDefault = row.key().byDefault().isPresent() ? "`" + row.byDefault() + "`" : row.byDefault();
            line("`" + row.name() + "`", byDefault, setting.unit(), row.takes(registry), plain(setting.about()));
        }
        page.append('\n');
    }

    private void limits() {
        paragraph("## Limits");
        paragraph("Input beyond these is refused. The limit of a single key, such as `iterations`, is in its table.");
        page.append("| What | At most |\n|---|---|\n");
        line("A YAML or CSV file", (TextFile.MAX_BYTES >> 20) + " MB");
        line("A line of YAML", count(YamlReader.MAX_LINE) + " characters");
        line("Nesting", YamlReader.MAX_DEPTH + " levels");
        line("Values in a YAML file, with aliases written out", count(YamlReader.MAX_VALUES));
        line("Known obstacles, and hidden ones", count(CircleCsv.MAX_CIRCLES) + " each");
        line("Corners of a polygon", count(Polygons.MAX_CORNERS));
        line("Cells of a map", count(MapImage.MAX_CELLS) + ", and " + count(MapImage.MAX_SIDE) + " a side");
        line("A side of the world", count(Scenario.MAX_SIDE) + " m");
        line("Errors listed at once", count(Problems.MAX_ERRORS));
    }

    private void paragraph(String text) {
        page.append(text).append("\n\n");
    }

    private void line(String... cells) {
        page.append(Arrays.stream(cells)
                .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
                .collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    private static String plain(String sentence) {
        return sentence.replace("<", "&lt;").replace("*", "\\*");
    }

    private static String count(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
