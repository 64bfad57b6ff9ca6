package dev.sightline.cli;

import dev.sightline.input.Problem;
import dev.sightline.output.Spool;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's output, as a mixin: results go to stdout, and all else to stderr. */
@SuppressWarnings("NullAway.Init")
@picocli.CommandLine.Command
final class Console {
    /** A reader that has fallen this many lines behind loses the next. */
    static final int BACKLOG = 10_000;

    private static final Duration PATIENCE_AFTER_SIGNAL = Duration.ofMillis(500);

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    private final AtomicLong lostLines = new AtomicLong();
    private volatile @Nullable Spool spool;

    /**
     * {@link Signals#guard} for work that drives a robot. Meanwhile printing never waits, since Ctrl-S or a pipe that
     * nobody reads would hold up the control loop, the link or a stop.
     */
    int whileDriving(IntSupplier work, Runnable stop) {
        var lines = new Spool("sightline-console", BACKLOG);
        spool = lines;
        try {
            return Signals.guard(
                    () -> {
                        try {
                            return work.getAsInt();
                        } finally {
                            lines.finish(PATIENCE_AFTER_SIGNAL);
                        }
                    },
                    stop);
        } finally {
            // A signal has ended the process by now. Otherwise the reader may take its time, as with any command.
            lines.finish(ChronoUnit.FOREVER.getDuration());
            spool = null;
            tellOfLostLines();
        }
    }

    /** Prints text that ends with a line feed. */
    void result(String text) {
        print(() -> {
            PrintWriter out = command.commandLine().getOut();
            out.print(text);
            out.flush();
        });
    }

    void note(String line) {
        print(() -> command.commandLine().getErr().println(line));
    }

    private void print(Runnable write) {
        Spool lines = spool;
        if (lines == null) {
            write.run();
        } else if (!lines.offer(() -> {
            tellOfLostLines();
            write.run();
        })) {
            lostLines.incrementAndGet();
        }
    }

    private void tellOfLostLines() {
        long lost = lostLines.getAndSet(0);
        if (lost > 0) {
            command.commandLine().getErr().println("warning: the console was not read, and lost " + lost + " lines");
        }
    }

    void warn(String line) {
        note("warning: " + line);
    }

    void warn(List<Problem> warnings) {
        warnings.forEach(warning -> warn(warning.toString()));
    }
}
