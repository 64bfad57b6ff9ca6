package dev.sightline.cli;

import dev.sightline.api.model.Outcome;
import dev.sightline.mission.Summary;
import dev.sightline.output.Job;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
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

    abstract Job.Mode mode();

    @Override
    public Integer call() {
        var job = new Job(scenario.load(console), mode());
        return Signals.guard(() -> announce(job.execute(out, console::warn).summary()), job::interrupt);
    }

    private int announce(Summary summary) {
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
        console.note("wrote " + out);
        return Exit.of(summary);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    @Command(name = "run", description = "Plan, then drive the mission on the configured backend.")
    static final class Run extends MissionCommand {
        @Override
        Job.Mode mode() {
            return Job.Mode.RUN;
        }
    }

    @Command(name = "plan", description = "Plan only.")
    static final class Plan extends MissionCommand {
        @Override
        Job.Mode mode() {
            return Job.Mode.PLAN;
        }
    }
}
