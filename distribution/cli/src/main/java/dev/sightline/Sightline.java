package dev.sightline;

import static dev.sightline.scenario.ScenarioRecipe.translated;

import dev.sightline.api.SetupException;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Trajectory;
import dev.sightline.input.Problem;
import dev.sightline.mission.RunResult;
import dev.sightline.output.RecordedMission;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.ScenarioRecipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * Plans and runs scenarios from Java, as the {@code sightline} command does.
 *
 * <pre>{@code
 * Sightline.Result result = Sightline.scenario(Path.of("examples/paper-env1.yaml"))
 *         .set("sensor.fov_deg", "45")
 *         .seed(7)
 *         .run();
 * }</pre>
 *
 * <p>An instance is immutable, and any number of threads may use it. Each plan or run reads the files anew. Bad input
 * is thrown as a {@link SetupException}, with a line for each mistake, before anything moves; a mission that fails is a
 * {@link Result}. Interrupting the thread stops the robot and ends the mission as {@link Outcome#INTERRUPTED}.
 */
public final class Sightline {
    private final ScenarioRecipe recipe;
    private final Optional<Path> out;

    private Sightline(ScenarioRecipe recipe, Optional<Path> out) {
        this.recipe = recipe;
        this.out = out;
    }

    /** Starts from a scenario file and any overlays, which merge left to right. */
    public static Sightline scenario(Path file, Path... overlays) {
        return new Sightline(ScenarioRecipe.of(file, overlays), Optional.empty());
    }

    /** Sets one key, as {@code --set path=value} does. The value is YAML. */
    public Sightline set(String path, String value) {
        return new Sightline(recipe.set(path, value), out);
    }

    /** Sets the seed. */
    public Sightline seed(long seed) {
        return set("seed", Long.toString(seed));
    }

    /** Adds a folder of plugin jars. Plugins on the class path are always found. */
    public Sightline plugins(Path folder) {
        return new Sightline(recipe.plugins(folder), out);
    }

    /** Has plans and runs write their files into a folder, as {@code --out} does. Otherwise nothing is written. */
    public Sightline out(Path folder) {
        return new Sightline(recipe, Optional.of(folder));
    }

    /** Validates the scenario, moving nothing, and returns the warnings. */
    public List<String> check() {
        return translated(this::load).warnings().stream().map(Problem::toString).toList();
    }

    /** Plans only. */
    public Result plan() {
        return translated(() -> execute(RecordedMission.Mode.PLAN));
    }

    /** Plans, then drives the mission on the configured backend. */
    public Result run() {
        return translated(() -> execute(RecordedMission.Mode.RUN));
    }

    /** Starts a campaign over many seeds and settings. Its files may have {@code campaign} and {@code draw} blocks. */
    public Campaign campaign() {
        return new Campaign(recipe);
    }

    private Scenario load() {
        return Scenario.load(recipe.files(), recipe.overlays(), recipe.registry());
    }

    private Result execute(RecordedMission.Mode mode) {
        Scenario scenario = load();
        List<String> warnings = new CopyOnWriteArrayList<>(
                scenario.warnings().stream().map(Problem::toString).toList());
        var job = new RecordedMission(scenario, mode);
        RunResult result = Interruptible.call(
                () -> out.isPresent() ? job.execute(out.get(), warnings::add) : job.executeInMemory(warnings::add),
                job::interrupt);
        return new Result(result, warnings);
    }

    static <T> List<T> plus(List<T> list, T more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }

    /** How a plan or a run went. Immutable. */
    public static final class Result {
        private final RunResult run;
        private final List<String> warnings;

        private Result(RunResult run, List<String> warnings) {
            this.run = run;
            this.warnings = List.copyOf(warnings);
        }

        /** How it ended. */
        public Outcome outcome() {
            return run.summary().outcome();
        }

        /** Why, as a plain sentence. */
        public String message() {
            return run.summary().message();
        }

        /** The first plan; empty if none was found. */
        public Optional<Trajectory> plan() {
            return run.plan();
        }

        /** The motion, which in the simulator is the truth; empty if nothing ran. */
        public Optional<Trajectory> trajectory() {
            return run.trajectory();
        }

        /**
         * A number of {@code summary.json} by its name there, such as {@code min_clearance_m}; empty if it has none.
         */
        public OptionalDouble figure(String name) {
            return run.summary().fields().get(name) instanceof Number number
                    ? OptionalDouble.of(number.doubleValue())
                    : OptionalDouble.empty();
        }

        /** What the command would have printed as warnings. */
        public List<String> warnings() {
            return warnings;
        }

        @Override
        public String toString() {
            return run.summary().outcomeName() + ": " + message();
        }
    }
}
