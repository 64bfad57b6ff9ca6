package dev.sightline.cli;

import dev.sightline.campaign.CampaignRunner;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A campaign's progress on stderr: a bar that redraws itself in a terminal, and a line now and then in a log. */
final class BenchProgress implements CampaignRunner.Observer {
    private static final int WIDTH = 78;
    private static final int TERMINAL_MILLIS = 250;
    private static final int LOG_MILLIS = 15_000;

    private final Console console;
    private final boolean redraws = isTerminal();
    private @Nullable ProgressBar bar;

    BenchProgress(Console console) {
        this.console = console;
    }

    /** On Java 22 to 24 there is a console even if the output is redirected, and only it can tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        try {
            return System.console() != null
                    && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** Does the work, and takes the bar down after it. */
    <T> T during(Supplier<T> work) {
        try {
            return work.get();
        } finally {
            finish();
        }
    }

    @Override
    public synchronized void began(int done, int total) {
        if (done > 0) {
            console.note("resuming: " + done + " of " + total + " runs are done");
        }
        if (done < total) {
            bar = new ProgressBarBuilder()
                    .setTaskName("runs")
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(redraws ? TERMINAL_MILLIS : LOG_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    private void draw(String line) {
        PrintWriter err = console.command.commandLine().getErr();
        err.print(redraws ? "\r" + line : line + System.lineSeparator());
        err.flush();
    }

    @Override
    public synchronized void advanced() {
        if (bar != null) {
            bar.step();
        }
    }

    @Override
    public void warn(String warning) {
        console.note((redraws ? System.lineSeparator() : "") + "warning: " + warning);
    }

    private synchronized void finish() {
        if (bar != null) {
            bar.close();
            if (redraws) {
                console.note("");
            }
        }
    }
}
