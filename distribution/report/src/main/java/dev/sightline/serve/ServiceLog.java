package dev.sightline.serve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.RobotState;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Numbers;
import dev.sightline.output.FolderLock;
import dev.sightline.output.OutputFolder;
import dev.sightline.output.Spool;
import dev.sightline.output.TrajectoryCsv;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The logs of a service. A thread of their own hands each line to the operating system as it comes, so the control
 * loop never waits for the disk, and a killed process loses at most its last moment.
 */
final class ServiceLog implements AutoCloseable {
    /** The format of {@code events.jsonl}, and of a status. */
    static final int VERSION = 1;

    private static final String EVENTS = "events.jsonl";
    private static final String TRAJECTORY = "trajectory.csv";
    private static final String LOCK = ".sightline-lock";

    /** A disk that has fallen this many lines behind loses the next. */
    private static final int BACKLOG = 100_000;

    private static final Duration CLOSING = Duration.ofSeconds(10);

    private final OutputFolder folder;
    private final FolderLock lock;
    private final Consumer<String> warnings;
    private final AtomicBoolean hasWarned = new AtomicBoolean();
    private final Spool writer = new Spool("sightline-log", BACKLOG);
    private final OutputStream events;
    private final OutputStream trajectory;

    /** Takes a folder. Earlier logs in it are kept, under the next free number. */
    ServiceLog(Path path, Consumer<String> warnings) {
        this.warnings = warnings;
        folder = OutputFolder.claim(path, List.of(EVENTS, TRAJECTORY, LOCK));
        if (Files.exists(path.resolve("summary.json"))) {
            folder.releaseUnused();
            throw new InputException(
                    Location.of(path), "", "this folder holds a run or a campaign; choose another --out");
        }
        lock = new FolderLock(
                path, folder.resolve(LOCK), "another serve is writing to this folder; choose another --out");
        try {
            keepEarlier(path);
            events = Files.newOutputStream(folder.resolve(EVENTS));
            trajectory = Files.newOutputStream(folder.resolve(TRAJECTORY));
        } catch (IOException e) {
            lock.close();
            throw InputException.of(path, "write the logs there", e);
        }
        append(trajectory, () -> TrajectoryCsv.HEADER);
    }

    private static void keepEarlier(Path path) throws IOException {
        int number = 1;
        while (Files.exists(numbered(path, EVENTS, number)) || Files.exists(numbered(path, TRAJECTORY, number))) {
            number++;
        }
        for (String name : List.of(EVENTS, TRAJECTORY)) {
            if (Files.exists(path.resolve(name))) {
                Files.move(path.resolve(name), numbered(path, name, number));
            }
        }
    }

    private static Path numbered(Path path, String name, int number) {
        return path.resolve(name.replace(".", "." + number + "."));
    }

    void row(double time, RobotState state, double yawRate) {
        append(trajectory, () -> TrajectoryCsv.line(time, state, yawRate));
    }

    /** An event's own fields come after those that all have. */
    void event(double time, String kind, String message, Map<String, ?> fields) {
        ObjectNode line = StatusJson.MAPPER
                .createObjectNode()
                .put("version", VERSION)
                .put("at", Instant.now().toString())
                .put("t", Numbers.round(time, 3))
                .put("kind", kind)
                .put("message", message);
        append(events, () -> line.setAll(StatusJson.MAPPER.<ObjectNode>valueToTree(fields)) + "\n");
    }

    private void append(OutputStream file, Supplier<String> line) {
        boolean isTaken = writer.offer(() -> {
            try {
                file.write(line.get().getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                warn(String.valueOf(e.getMessage()));
            }
        });
        if (!isTaken) {
            warn("the disk is too slow");
        }
    }

    private void warn(String why) {
        if (!hasWarned.getAndSet(true)) {
            warnings.accept("the logs in " + folder.resolve("") + " are losing lines, and the robot goes on: " + why);
        }
    }

    @Override
    public void close() {
        try (lock;
                events;
                trajectory) {
            if (!writer.finish(CLOSING)) {
                warn("the disk is too slow");
            }
        } catch (IOException e) {
            warn(String.valueOf(e.getMessage()));
        }
    }
}
