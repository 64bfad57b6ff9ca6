package dev.sightline.benchmarks;

import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Scan;
import dev.sightline.assembly.Stack;
import dev.sightline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One control cycle in closed loop: the scan goes into the map, and Gatekeeper simulates the CBF-QP and commits. The
 * robot follows its first plan, and starts again when that ends or is blocked. The simulator's own work is not timed.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 2)
public class ControlCycleBenchmark {
    /** Hidden posts to a square metre of a forest. */
    private static final double DENSITY = 0.5;

    /** A scenario file, or the length and width in metres of a forest of hidden posts with a lane down its middle. */
    @Param({"examples/office.yaml", "forest 30 10", "forest 30 100", "forest 300 10"})
    public String world = "";

    private Scenario scenario;
    private Trajectory plan;
    private Backend backend;
    private Sensor sensor;
    private Mapper mapper;
    private Controller controller;
    private Progress progress;
    private Decision decision;
    private Tick tick;
    private Scan scan;

    @Setup
    public void load() throws IOException {
        scenario = world.startsWith("forest ") ? forest(world.split(" ", 3)) : Scenarios.load(world);
        plan = Scenarios.plan(scenario, new Stack(scenario.spec()).planner(), 1);
        restart();
    }

    private static Scenario forest(String[] words) throws IOException {
        int length = Integer.parseInt(words[1]);
        int half = Integer.parseInt(words[2]) / 2;
        SplittableRandom random = new SplittableRandom(1);
        Path posts = Files.createTempFile("forest", ".csv");
        posts.toFile().deleteOnExit();
        Files.write(
                posts,
                Stream.concat(
                                Stream.of("x,y,r"),
                                Stream.generate(() -> random.nextDouble(length) + ","
                                                + random.nextDouble(1.2, half) * (random.nextBoolean() ? 1 : -1)
                                                + ",0.15")
                                        .limit((long) (DENSITY * length * 2 * (half - 1.2))))
                        .toList());
        return Scenarios.load(
                "examples/paper-env1.yaml",
                "world.known=[]",
                "world.hidden=[{type: circles, file: '" + posts + "'}]",
                "world.bounds=[0, " + -half + ", " + length + ", " + half + "]",
                "mission.start={x: 1, y: 0}",
                "mission.goal={x: " + (length - 1) + ", y: 0}");
    }

    private void restart() {
        var stack = new Stack(scenario.spec());
        backend = stack.backend();
        sensor = stack.sensors().sensors().get(0);
        mapper = stack.mapper();
        controller = stack.controller();
        scenario.populate(backend);
        progress = new Progress(plan, 0);
        decision = Decision.nominal(Command.STOP);
    }

    @Setup(Level.Invocation)
    public void simulate() {
        if (progress.isFinished()
                || (progress.row() > 0
                        && !plan.pivotsAt(progress.row())
                        && decision.command().speed() < 0.001
                        && plan.speed(progress.row() + 1) > 0.2)) {
            restart();
        }
        backend.send(decision.command());
        tick = backend.awaitTick();
        scan = sensor.read(tick).orElseThrow();
    }

    @Benchmark
    public Decision cycle() {
        mapper.advance(tick.time(), tick.state(), tick.odometryFrame());
        mapper.update(scan);
        progress = progress.advance(tick.state());
        decision = controller.decide(tick.state(), progress, mapper.live());
        return decision;
    }
}
