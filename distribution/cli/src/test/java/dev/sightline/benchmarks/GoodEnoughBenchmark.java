package dev.sightline.benchmarks;

import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.Planner;
import dev.sightline.assembly.Stack;
import dev.sightline.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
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

/** The time to a path of a given length: for each seed, the least budget that gives one, without shortcuts. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
public class GoodEnoughBenchmark {
    private static final int SEEDS = 50;

    /** A file and a length in metres. */
    @Param({"examples/paper-env1.yaml 21", "examples/paper-env2.yaml 54"})
    public String problem = "";

    private final List<Planner> planners = new ArrayList<>();
    private Scenario scenario;
    private int seed;

    @Setup
    public void findBudgets() {
        int space = problem.lastIndexOf(' ');
        double length = Double.parseDouble(problem.substring(space + 1));
        List<Planner> ladder = new ArrayList<>();
        for (int iterations = 64; iterations <= 32_768; iterations *= 2) {
            scenario = Scenarios.load(
                    problem.substring(0, space),
                    "planner.iterations=" + iterations,
                    "planner.shortcuts=0",
                    "planner.persistence=1000");
            ladder.add(new Stack(scenario.spec()).planner());
        }
        for (int i = 0; i < SEEDS; i++) {
            long tried = i;
            planners.add(ladder.stream()
                    .filter(planner -> Scenarios.plan(scenario, planner, tried).length() <= length)
                    .findFirst()
                    .orElseThrow());
        }
    }

    @Benchmark
    public Trajectory plan() {
        seed = (seed + 1) % SEEDS;
        return Scenarios.plan(scenario, planners.get(seed), seed);
    }
}
