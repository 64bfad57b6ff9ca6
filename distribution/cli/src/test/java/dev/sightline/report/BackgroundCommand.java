package dev.sightline.report;

import dev.sightline.cli.Main;
import dev.sightline.fixtures.Workspace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command line, running on a thread of its own. */
final class BackgroundCommand {
    static final Path BLIND_CORNER = Workspace.ROOT.resolve("examples/blind-corner.yaml");

    private final StringWriter errors = new StringWriter();
    private final CompletableFuture<Integer> status;

    BackgroundCommand(Object... words) {
        String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        status = CompletableFuture.supplyAsync(
                () -> Main.execute(new PrintWriter(Writer.nullWriter()), new PrintWriter(errors, true), args),
                work -> new Thread(work).start());
    }

    /** Waits for the end. */
    int status() {
        return status.join();
    }

    String errors() {
        return errors.toString();
    }

    /** Waits until the address is printed. */
    URI watchAddress() {
        while (true) {
            boolean ended = status.isDone();
            Matcher line = Pattern.compile("watch at (\\S+)\\s").matcher(errors());
            if (line.find()) {
                return URI.create(line.group(1));
            }
            if (ended) {
                throw new AssertionError("no address was printed: " + errors());
            }
            LockSupport.parkNanos(10_000_000);
        }
    }
}
