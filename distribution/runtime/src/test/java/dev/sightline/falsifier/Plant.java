package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Scan;
import dev.sightline.assembly.Stack;
import dev.sightline.embed.DepthCamera;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.ScenarioRecipe;
import dev.sightline.sim.Audit;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A scenario's simulated robot in its true world, with all that it has truly reported so far. */
final class Plant {
    private static final int DISC_POINTS = 24;

    private final Stack stack;
    private final Simulation truth;
    private Function<Tick, List<Scan>> sensors;
    private final List<Tick> ticks = new ArrayList<>();
    private final List<List<Scan>> scans = new ArrayList<>();

    Plant(Keys keys) {
        ScenarioRecipe recipe = keys.appliedTo(ScenarioRecipe.EMPTY, ScenarioRecipe::set);
        Scenario scenario = Scenario.loadOpenEnded(recipe.files(), recipe.overlays(), recipe.registry());
        stack = new Stack(scenario.spec());
        truth = scenario.populate(stack.backend()).orElseThrow();
        stack.backend().start();
        sensors = tick -> stack.sensors().read(tick);
    }

    /** Puts a camera in the place of the first sensor. Frames are dear, so all sensors are read once in some cycles. */
    void fit(TrueCamera camera, DepthCamera converter, int every) {
        List<FieldOfView> views = context().views();
        Supplier<DepthImage> frames = truth.camera(views.get(0), camera.lens(), camera.model(), camera.intrinsics())
                .frames();
        sensors = tick -> {
            List<Scan> taken = new ArrayList<>();
            if (scans.size() % every == 0) {
                taken.add(converter.scan(frames.get(), tick.time(), tick.state().pose()));
                for (int other = 1; other < views.size(); other++) {
                    taken.add(stack.sensors()
                            .sensors()
                            .get(other)
                            .read(tick)
                            .orElseThrow()
                            .fromSensor(other));
                }
            }
            return taken;
        };
    }

    Context context() {
        return stack.context();
    }

    Obstacles known() {
        return ObstacleIndex.of(stack.spec().bounds(), stack.spec().known());
    }

    /** Begins a cycle. */
    Tick sense() {
        Tick tick = stack.backend().awaitTick();
        ticks.add(tick);
        scans.add(sensors.apply(tick));
        return tick;
    }

    List<Tick> ticks() {
        return ticks;
    }

    /** Those taken at each tick. */
    List<List<Scan>> scans() {
        return scans;
    }

    /** Whether braking without steering would keep the outline's points off everything, by a rough estimate. */
    boolean canStopStraight() {
        Robot robot = context().robot();
        Footprint body = robot.footprint();
        double speed = truth.trueState().speed();
        double distance = speed * speed / (2 * robot.maxAccel())
                + Math.abs(speed)
                        * (context().noise().delay() + context().noise().lag());
        return IntStream.range(0, body.corners() > 0 ? body.corners() : DISC_POINTS)
                .mapToObj(i -> body.corners() > 0
                        ? new Pose(body.x(i), body.y(i), 0)
                        : new Pose(
                                body.radius() * Math.cos(2 * Math.PI * i / DISC_POINTS),
                                body.radius() * Math.sin(2 * Math.PI * i / DISC_POINTS),
                                0))
                .map(point -> truth.probe(new FieldOfView(2 * Math.PI, Double.MAX_VALUE, 0, point)))
                .allMatch(rays -> rays.cast(speed < 0 ? Math.PI : 0, distance) >= distance);
    }

    void drive(Command command) {
        stack.backend().send(command);
    }

    Audit audit() {
        return truth.audit();
    }
}
