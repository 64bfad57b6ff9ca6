package dev.sightline.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.Workspace;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.world.Obstacle;
import dev.sightline.world.ObstacleFiles;
import dev.sightline.world.RosMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a file, it is read or refused with an {@link InputException}. */
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("fuzz.trials", 400);
    private static final List<String> SPLINTERS = List.of(
            "[",
            "]",
            "{",
            "}",
            ":",
            ": ",
            ",",
            ";",
            "\"",
            "'",
            "\\",
            "\n",
            "\t",
            " ",
            "- ",
            "&a ",
            "*a",
            "<<: ",
            "!!",
            "? ",
            "|",
            "#",
            "%",
            "---\n",
            "~",
            "-",
            ".",
            "e9",
            "0",
            "99999999999",
            "\0",
            "\u0085",
            "\ufeff",
            "\u00e9",
            "type: ",
            "{}",
            "[]",
            "\"\\U");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1e-300",
            "1e300",
            "9999999",
            "null",
            "x",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "{0: 1}",
            "{type: []}",
            "''");

    private final Workspace files;
    private final Random random = new Random(1);

    FuzzTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private String mutated(String sample) {
        var text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    Math.min(text.length(), at + random.nextInt(3)),
                    SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
        return text.toString();
    }

    private static void fuzz(Supplier<String> inputs, Consumer<String> reader) {
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String input = inputs.get();
            try {
                reader.accept(input);
            } catch (InputException e) {
                assertThat(e.getMessage()).as(input).isNotBlank().doesNotContain("java.lang.");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on:\n" + input, e);
            }
        }
        assertThat(refused).as("some are refused, and some read").isBetween(1, TRIALS - 1);
    }

    @Test
    void scenarioText() {
        fuzz(
                () -> mutated(Workspace.ROOM),
                text -> Scenario.load(List.of(files.write("fuzz.yaml", text)), List.of(), Workspace.BUILT_IN));
    }

    @Test
    void oddValuesForEveryKey() {
        Scenario room = files.load();
        List<String> paths = new ArrayList<>();
        collectPaths("", YamlReader.parse(room.toYaml(), Location.DEFAULTS), paths);
        fuzz(
                () -> paths.get(random.nextInt(paths.size())) + "=" + VALUES.get(random.nextInt(VALUES.size())),
                assignment -> room.with(List.of(KeyPath.assignment(assignment, Location.option("--set"))))
                        .toYaml());
    }

    private static void collectPaths(String path, Node node, List<String> paths) {
        paths.add(path);
        if (node instanceof Node.Mapping block) {
            block.entries().forEach((key, value) -> collectPaths(KeyPath.child(path, key), value, paths));
        } else if (node instanceof Node.Sequence list) {
            IntStream.range(0, list.items().size())
                    .forEach(
                            i -> collectPaths(path + "[" + i + "]", list.items().get(i), paths));
        }
    }

    @Test
    void assignments() {
        fuzz(
                () -> mutated("world.known[0].radius={a: [1, 'b']}"),
                text -> KeyPath.assignment(text, Location.option("--set")));
    }

    @Test
    void mapDescriptions() {
        files.map();
        fuzz(() -> mutated(Workspace.MAP), text -> RosMap.read(files.write("floor.yaml", text)));
    }

    @Test
    void circleFiles() {
        fuzz(
                () -> mutated("Posts\nx;y;r\n7;4,125;0,1\n\"-0,5\";4;0,25\n"),
                text -> new Obstacle.DiscFile(files.write("posts.csv", text), null, null)
                        .shapes(new ObstacleFiles(), new Problems()));
    }
}
