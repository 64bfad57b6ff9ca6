package dev.sightline.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs small campaigns in a workspace, and reads their files. */
record Campaigns(Workspace files) {
    /** The command line of a campaign in the room. */
    Object[] command(String out, Object... more) {
        return Stream.concat(Stream.of("bench", files.room(), "--out", path(out)), Stream.of(more))
                .toArray();
    }

    Invocation bench(String out, Object... more) {
        return Invocation.of(command(out, more));
    }

    Invocation merge(String out, String... shards) {
        return Invocation.of(Stream.concat(
                        Stream.of("merge", "--out", path(out)),
                        Stream.of(shards).map(this::path))
                .toArray());
    }

    Path path(String name) {
        return files.folder().resolve(name);
    }

    /** The rows of {@code runs.csv}, without the wall times. */
    List<Map<String, String>> rows(String out) {
        try {
            List<Map<String, String>> rows = new CsvMapper()
                    .readerForMapOf(String.class)
                    .with(CsvSchema.emptySchema().withHeader())
                    .<Map<String, String>>readValues(files.read(out + "/runs.csv"))
                    .readAll();
            rows.forEach(row -> row.keySet().removeIf(name -> name.endsWith("_ms")));
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code summary.json}, without the wall times. */
    JsonNode summary(String out) {
        try {
            return untimed(new ObjectMapper().readTree(files.read(out + "/summary.json")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode untimed(JsonNode tree) {
        if (tree instanceof ObjectNode block) {
            block.properties().removeIf(field -> field.getKey().endsWith("_ms"));
        }
        tree.forEach(Campaigns::untimed);
        return tree;
    }
}
