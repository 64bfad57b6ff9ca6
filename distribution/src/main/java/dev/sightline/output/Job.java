package dev.sightline.output;

import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.navigator.MissionListener;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** A plan or a run that leaves a folder of files: what the commands and the facade both do. */
public final class Job {
    /** How far a job goes. */
    public enum Mode {
        PLAN,
        RUN
    }

    private final Scenario scenario;
    private final Mode mode;
    private final MissionRun run;

    public Job(Scenario scenario, Mode mode) {
        this.scenario = scenario;
        this.mode = mode;
        this.run = new MissionRun(scenario);
    }

    /** Does the work and writes the files, however the mission ends. */
    public RunResult execute(Path out, Consumer<String> warnings) {
        RunFolder folder = RunFolder.claim(out);
        RunResult result = perform(MissionRun.UNWATCHED, warnings);
        folder.write(scenario, result, Optional.empty());
        return result;
    }

    /** Does the work, and neither records nor writes it. */
    public RunResult executeInMemory(Consumer<String> warnings) {
        return perform(MissionRun.UNWATCHED, warnings);
    }

    private RunResult perform(MissionListener listener, Consumer<String> warnings) {
        return mode == Mode.PLAN ? run.plan(listener) : run.drive(listener, warnings);
    }

    /** Stops the robot and lets {@link #execute} finish. Any thread may call it. */
    public void interrupt() {
        run.interrupt();
    }
}
