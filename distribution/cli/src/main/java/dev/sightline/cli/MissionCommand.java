package dev.sightline.cli;

import dev.sightline.api.model.Outcome;
import dev.sightline.mission.Summary;
import dev.sightline.output.FigureFile;
import dev.sightline.output.RecordedMission;
import dev.sightline.output.ViewOptions;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run} and {@code plan}. */
abstract class MissionCommand implements Callable<Integer> {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    Console console = new Console();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the files (default: out).")
    Path out = Path.of("out");

    @Option(names = "--figure", paramLabel = "FILE.svg", description = "Also draw the result as a figure.")
    @Nullable
    Path figure;

    abstract RecordedMission.Mode mode();

    Optional<ViewOptions.Watch> watch() {
        return Optional.empty();
    }

    @Override
    public Integer call() {
        var job = new RecordedMission(scenario.load(console), mode());
        var views = new ViewOptions(Optional.ofNullable(figure).map(FigureFile::claim), watch());
        return console.whileDriving(
                () -> announce(job.execute(out, views, console::warn).summary(), out, console), job::interrupt);
    }

    static int announce(Summary summary, Path out, Console console) {
        String figures = summary.drive()
                .map(run -> " (" + tenths(run.length()) + " m in " + tenths(run.time()) + " s)")
                .orElse(
                        summary.planLength().isPresent()
                                ? " (" + tenths(summary.planLength().getAsDouble()) + " m)"
                                : "");
        console.result(summary.outcomeName() + ": " + summary.message() + figures + "\n");
        if (summary.outcome() == Outcome.FAULT) {
            console.note("error: " + summary.message());
        }
        console.note("wrote " + out + "; open " + out.resolve("report.html") + " to see it");
        return Exit.of(summary);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    @Command(name = "run", description = "Plan, then drive the mission on the configured backend.")
    static final class Run extends MissionCommand {
        @Option(
                names = "--watch",
                description = "Show the mission live in a browser, on 127.0.0.1. The simulator then runs in real time.")
        boolean watch;

        @Option(
                names = "--watch-port",
                paramLabel = "PORT",
                description = "Watch on this port (default: any free one).")
        int port;

        @Override
        Optional<ViewOptions.Watch> watch() {
            return watch || port != 0
                    ? Optional.of(new ViewOptions.Watch(port, address -> console.note("watch at " + address)))
                    : Optional.empty();
        }

        @Override
        RecordedMission.Mode mode() {
            return RecordedMission.Mode.RUN;
        }
    }

    @Command(name = "plan", description = "Plan only.")
    static final class Plan extends MissionCommand {
        @Override
        RecordedMission.Mode mode() {
            return RecordedMission.Mode.PLAN;
        }
    }
}
