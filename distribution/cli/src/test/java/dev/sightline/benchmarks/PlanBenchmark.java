package dev.sightline.benchmarks;

import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.Planner;
import dev.sightline.assembly.Stack;
import dev.sightline.scenario.Scenario;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole plan with the default stack, on a new seed each time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 2)
public class PlanBenchmark {
    /** A file and a setting. Without its iterations, a search stops when it has converged. */
    @Param({
        "examples/paper-env1.yaml planner.iterations=null",
        "examples/paper-env2.yaml planner.iterations=null",
        "examples/paper-env1.yaml planner.iterations=2000",
        "examples/paper-env1.yaml planner.iterations=20000",
        "distribution/cli/src/test/resources/benchmarks/footprint.yaml seed=1"
    })
    public String problem = "";

    private Scenario scenario;
    private Planner planner;
    private long seed;

    @Setup
    public void load() {
        int space = problem.lastIndexOf(' ');
        scenario = Scenarios.load(problem.substring(0, space), problem.substring(space + 1));
        planner = new Stack(scenario.spec()).planner();
    }

    @Benchmark
    public Trajectory plan() {
        return Scenarios.plan(scenario, planner, ++seed);
    }
}
