package dev.sightline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.InputException;
import dev.sightline.input.Problems;
import dev.sightline.input.TextFile;
import dev.sightline.input.YamlReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private final Workspace files;

    LimitsTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    private String inSmallHeap(int status, Object... args) throws Exception {
        Process process = Invocation.fork(files.folder().resolve("log"), args);
        assertThat(process.waitFor()).as(() -> files.read("log")).isEqualTo(status);
        return files.local(files.read("log"));
    }

    @Test
    void oversizedFilesAreRefusedInASmallHeap() throws Exception {
        String laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
                + IntStream.range(1, 12)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                        .collect(Collectors.joining());
        String log = inSmallHeap(
                2,
                "check",
                files.write("large.yaml", new byte[TextFile.MAX_BYTES + 1]),
                files.write("deep.yaml", "a: " + "[".repeat(50_000)),
                files.write("laughs.yaml", laughs),
                files.write("loop.yaml", "a: &a [*a]"),
                files.write("long.yaml", "a: " + "x".repeat(YamlReader.MAX_LINE)),
                files.write("many.yaml", "a:\n" + "- 1\n".repeat(1_000_000)));
        assertThat(log.lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("large.yaml", "limit of 8 MB"),
                        line -> assertThat(line).contains("deep.yaml", "limit of 40 levels"),
                        line -> assertThat(line).contains("laughs.yaml", "aliases written out"),
                        line -> assertThat(line).contains("loop.yaml", "finished anchor"),
                        line -> assertThat(line).contains("long.yaml", "line is longer"),
                        line -> assertThat(line).contains("many.yaml", "limit of 250000 values"));
    }

    @Test
    void aMapOf4000By4000LoadsInASmallHeap() throws Exception {
        Path map = files.map();
        byte[] header = "P5 4000 4000 255\n".getBytes(StandardCharsets.US_ASCII);
        files.write("floor.pgm", Arrays.copyOf(header, header.length + 4000 * 4000));
        assertThat(inSmallHeap(0, "map", map)).contains("\"occupied\":16000000");
    }

    @Test
    void obstaclesAreCountedAcrossFiles() {
        files.write("posts.csv", "x,y,r\n" + "7,4,1\n".repeat(10_001));
        assertThatThrownBy(
                        () -> files.load("world: {known: [" + "{type: circles, file: posts.csv}, ".repeat(20) + "]}"))
                .hasMessageContaining("world.known: more than the limit of 200000 obstacles");
    }

    @Test
    void theListOfErrorsEnds() {
        var refusal = catchThrowableOfType(
                InputException.class, () -> files.load("world: {known: [" + "1, ".repeat(5000) + "]}"));
        assertThat(refusal.problems())
                .hasSize(Problems.MAX_ERRORS + 1)
                .last()
                .asString()
                .contains("stopped after");
    }
}
