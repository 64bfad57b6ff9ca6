package dev.sightline.campaign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.results.RunRecord;
import dev.sightline.campaign.results.RunRecords;
import dev.sightline.input.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The finished runs, a line of JSON each, in the order in which they finished. A line that a crash tore is passed over,
 * so its run is done again. Only each line's place is kept in memory. Thread-safe.
 */
final class Journal implements RunRecords, AutoCloseable {
    private final Path path;
    private final Manifest campaign;
    private final RandomAccessFile file;

    // By run; a length of zero marks a run that is not finished.
    private final long[] starts;
    private final int[] lengths;

    private long end;
    private int size;

    private Journal(Path path, Manifest campaign, String mode) throws IOException {
        this.path = path;
        this.campaign = campaign;
        starts = new long[campaign.runs() + 1];
        lengths = new int[campaign.runs() + 1];
        if (Files.exists(path)) {
            index();
        }
        file = new RandomAccessFile(path.toFile(), mode);
    }

    /** Opens a journal to add to it, and makes it if need be. */
    static Journal toWrite(Path path, Manifest campaign) {
        try {
            return new Journal(path, campaign, "rw");
        } catch (IOException e) {
            throw InputException.of(path, "write it", e);
        }
    }

    static Journal toRead(Path path, Manifest campaign) {
        try {
            return new Journal(path, campaign, "r");
        } catch (IOException e) {
            throw InputException.of(path, "read it", e);
        }
    }

    private void index() throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            var line = new ByteArrayOutputStream();
            for (int next = in.read(); next >= 0; next = in.read()) {
                line.write(next);
                if (next == '\n') {
                    parse(line.toByteArray()).ifPresent(row -> note(row.run(), line.size()));
                    end += line.size();
                    line.reset();
                }
            }
        }
    }

    private Optional<RunRecord> parse(byte[] line) {
        try {
            return CampaignJson.MAPPER.readTree(line) instanceof ObjectNode fields
                    ? Optional.of(new RunRecord(fields)).filter(this::belongs)
                    : Optional.empty();
        } catch (IOException torn) {
            return Optional.empty();
        }
    }

    private boolean belongs(RunRecord row) {
        int run = row.run();
        return run >= 1
                && run <= campaign.runs()
                && campaign.shard().has(run)
                && row.text(Column.SEED).equals(Long.toString(campaign.seedOf(run)));
    }

    private void note(int run, int length) {
        size += has(run) ? 0 : 1;
        starts[run] = end;
        lengths[run] = length;
    }

    synchronized boolean has(int run) {
        return lengths[run] > 0;
    }

    /** How many runs are finished. */
    synchronized int size() {
        return size;
    }

    /** Hands a row to the operating system at once, so that it outlives a killed process. */
    synchronized void add(RunRecord row) {
        byte[] line = (row.fields() + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            file.seek(end);
            file.write(line);
        } catch (IOException e) {
            throw InputException.of(path, "write it", e);
        }
        note(row.run(), line.length);
        end += line.length;
    }

    /** A finished run's row. */
    synchronized RunRecord get(int run) {
        byte[] line = new byte[lengths[run]];
        try {
            file.seek(starts[run]);
            file.readFully(line);
            return parse(line).orElseThrow(() -> new IOException("another program has changed it"));
        } catch (IOException e) {
            throw InputException.of(path, "read it", e);
        }
    }

    @Override
    public Stream<RunRecord> of(int group) {
        return IntStream.range(0, campaign.runsInGroup())
                .map(seed -> campaign.run(group, seed))
                .filter(this::has)
                .mapToObj(this::get);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw InputException.of(path, "close it", e);
        }
    }
}
