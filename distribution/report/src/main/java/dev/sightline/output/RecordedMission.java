package dev.sightline.output;

import com.google.common.base.Suppliers;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.report.Figure;
import dev.sightline.report.LiveView;
import dev.sightline.report.RealTimePacer;
import dev.sightline.report.Recorder;
import dev.sightline.report.RunReport;
import dev.sightline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A plan or a run that leaves a folder of files: what the commands and the facade both do. */
public final class RecordedMission {
    /** How far a job goes. */
    public enum Mode {
        PLAN,
        RUN
    }

    private final Scenario scenario;
    private final Mode mode;
    private final MissionRun run;

    public RecordedMission(Scenario scenario, Mode mode) {
        this.mode = mode;
        this.run = new MissionRun(scenario);
        this.scenario = run.scenario();
    }

    /** Does the work and writes the files, however the mission ends. */
    public RunResult execute(Path out, Consumer<String> warnings) {
        return execute(out, ViewOptions.NONE, warnings);
    }

    /** The same, with a figure or a live view. */
    public RunResult execute(Path out, ViewOptions views, Consumer<String> warnings) {
        if (mode == Mode.PLAN) {
            RunFolder folder = RunFolder.claim(out);
            RunResult result = run.plan(MissionRun.UNWATCHED);
            write(folder, views, result, Suppliers.memoize(() -> ReportAdapter.ofPlan(scenario, run, result)));
            return result;
        }
        Recorder recorder = ReportAdapter.recorder(scenario, run);
        try (LiveView live = views.watch().map(watch -> serve(recorder, watch)).orElse(null)) {
            RunFolder folder = RunFolder.claim(out);
            boolean paced = live != null && !run.stack().backend().isRealTime();
            RunResult result = run.drive(paced ? new RealTimePacer(recorder) : recorder, warnings);
            Supplier<RunReport> report = Suppliers.memoize(() -> ReportAdapter.ofRun(recorder, result));
            write(folder, views, result, report);
            if (live != null) {
                live.finish(report.get());
            }
            return result;
        }
    }

    private void write(RunFolder folder, ViewOptions views, RunResult result, Supplier<RunReport> report) {
        folder.write(scenario, result, Optional.of(() -> report.get().html()));
        views.figure()
                .ifPresent(
                        file -> file.write(List.of(new Figure.Panel(scenario.name(), report.get())), Optional.empty()));
    }

    private static LiveView serve(Recorder recorder, ViewOptions.Watch watch) {
        try {
            var live = new LiveView(recorder, watch.port());
            watch.announce().accept(live.address());
            return live;
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    Location.option("--watch-port"),
                    "",
                    "cannot serve on 127.0.0.1:" + watch.port() + ": " + e.getMessage());
        }
    }

    /** Does the work, and neither records nor writes it. */
    public RunResult executeInMemory(Consumer<String> warnings) {
        return mode == Mode.PLAN ? run.plan(MissionRun.UNWATCHED) : run.drive(MissionRun.UNWATCHED, warnings);
    }

    /** Stops the robot and lets {@link #execute} finish. Any thread may call it. */
    public void interrupt() {
        run.interrupt();
    }
}
