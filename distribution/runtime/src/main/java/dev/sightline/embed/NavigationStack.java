package dev.sightline.embed;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.SetupException;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Surroundings;
import dev.sightline.assembly.Rehearsal;
import dev.sightline.assembly.Stack;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.CommandFilter;
import dev.sightline.navigator.NavigationCore;
import dev.sightline.navigator.RoutePlanner;
import dev.sightline.navigator.Timing;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.ScenarioRecipe;
import dev.sightline.settings.Registry;
import dev.sightline.settings.TypeChoice;
import dev.sightline.sim.Simulation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Describes a stack, and builds it, or a part of it, for a loop of your own.
 *
 * <pre>{@code
 * Navigation navigation = NavigationStack.fromFiles(Path.of("robot.yaml")).navigation(LoopClock.REAL_TIME);
 * navigation.setGoal(new Goal(4, 2, 0.3));
 * // Once each control period:
 * Command command = navigation.step(tick, scans);
 * }</pre>
 *
 * <p>An instance is immutable, and any number of threads may use it. Each method that builds reads the files anew, and
 * throws bad input as a {@link SetupException} with a line for each mistake. A scenario needs no {@code mission.goal}.
 * One that leaves its map or its mounts to a rover asks the rover each time.
 */
public final class NavigationStack {
    /** The time that a plan is expected to take beside a real robot, s. */
    private static final double PLAN_LATENCY = 0.3;

    /** The share of a period by which a real loop may stray from its beat. It is added to the declared delay. */
    private static final double JITTER = 0.5;

    /** A simulation's ticks may differ by rounding only, s. */
    private static final double ROUNDING = 1e-4;

    /** The type under which a {@link SafetyFilter}'s caller is Gatekeeper's nominal controller. */
    private static final String CALLER = "caller";

    private final ScenarioRecipe recipe;

    private NavigationStack(ScenarioRecipe recipe) {
        this.recipe = recipe;
    }

    /** From a scenario file and any overlays, which merge left to right. */
    public static NavigationStack fromFiles(Path file, Path... overlays) {
        return new NavigationStack(ScenarioRecipe.of(file, overlays));
    }

    /** In code: an empty world with no declared noise, and the default parts. {@link #set} gives all else. */
    public static NavigationStack of(Robot robot, FieldOfView view, Bounds walls, Pose start) {
        NavigationStack stack = new NavigationStack(ScenarioRecipe.EMPTY)
                .set(
                        "world.bounds",
                        List.of(walls.minX(), walls.minY(), walls.maxX(), walls.maxY())
                                .toString())
                .set(robot.footprint().corners() == 0 ? "robot.radius" : "robot.footprint", text(robot.footprint()))
                .set("robot.max_reverse_speed", robot.maxReverseSpeed())
                .set("robot.max_speed", robot.maxSpeed())
                .set("robot.max_accel", robot.maxAccel())
                .set("robot.max_yaw_rate", robot.maxYawRate())
                .set("robot.min_turn_radius", robot.minTurnRadius())
                .set("robot.max_slope_deg", Math.toDegrees(robot.maxSlope()))
                .set("sensor.fov_deg", Math.toDegrees(view.angle()))
                .set("sensor.range", view.range())
                .set("sensor.min_range", view.minRange())
                .setPose("sensor.mount", view.mount())
                .setPose("mission.start", start);
        return robot.maxYawAccel() == Double.POSITIVE_INFINITY
                ? stack
                : stack.set("robot.max_yaw_accel", robot.maxYawAccel());
    }

    /** Sets one key, as {@code --set path=value} does. The value is YAML. */
    public NavigationStack set(String path, String value) {
        return new NavigationStack(recipe.set(path, value));
    }

    private NavigationStack set(String path, double value) {
        return set(path, Double.toString(value));
    }

    private NavigationStack setPose(String path, Pose pose) {
        return set(path + ".x", pose.x())
                .set(path + ".y", pose.y())
                .set(path + ".heading_deg", Math.toDegrees(Angles.wrap(pose.heading())));
    }

    /** Adds a folder of plugin jars. Plugins on the class path are always found. */
    public NavigationStack plugins(Path folder) {
        return new NavigationStack(recipe.plugins(folder));
    }

    /** Validates the scenario, and returns the warnings. */
    public List<String> check() {
        return build(
                scenario -> scenario.warnings().stream().map(Problem::toString).toList());
    }

    /** The robot, its sensor's view, the declared noise, the mission and the control period. */
    public Context context() {
        return build(Scenario::context);
    }

    /** A whole new stack, which stands until it is given a route. The robot must be at {@code mission.start}. */
    public Navigation navigation(LoopClock clock) {
        return build(scenario -> {
            var stack = new Stack((clock == LoopClock.REAL_TIME ? withJitter(scenario) : scenario).spec());
            if (clock == LoopClock.REAL_TIME) {
                Rehearsal.hold(stack.spec());
            }
            Timing timing = clock == LoopClock.REAL_TIME
                    ? new Timing(true, PLAN_LATENCY)
                    : new Timing(false, stack.backend().planLatency());
            return new GuardedNavigation(
                    new NavigationCore(stack.parts(), timing, MissionRun.UNWATCHED),
                    new ReportGuard(stack.context(), clock == LoopClock.REAL_TIME ? jitter(scenario) : ROUNDING));
        });
    }

    /** Gatekeeper alone, with the scenario's settings for it and a map of its own. The robot must be at {@code mission.start}. */
    public SafetyFilter gatekeeper() {
        var wish = new AtomicReference<>(Command.STOP);
        Controller caller = (state, progress, world) -> Decision.nominal(Objects.requireNonNull(wish.get()));
        return ScenarioRecipe.translated(() -> {
            Registry plugins = recipe.registry();
            TypeChoice choice = plugins.choice(Controller.class);
            Map<String, Factory<?, ?>> types = new HashMap<>(choice.factories());
            types.put(
                    CALLER,
                    new Factory<>(
                            CALLER, "The caller's commands.", Factory.NoSettings.class, (settings, context) -> caller));
            ScenarioRecipe alone = recipe.set("controller.type", "gatekeeper").set("controller.nominal.type", CALLER);
            Scenario scenario = Scenario.loadOpenEnded(
                            alone.files(),
                            alone.overlays(),
                            plugins.with(Controller.class, new TypeChoice(choice.noun(), types)))
                    .completedByRobot(warning -> {});
            wish.set(new Command(scenario.context().robot().maxSpeed(), 0));
            Rehearsal.hold(scenario.spec());
            var stack = new Stack(withJitter(scenario).spec());
            return new SafetyFilter(
                    new ReportGuard(stack.context(), jitter(scenario)),
                    new CommandFilter(stack.context(), stack.mapper(), stack.controller()),
                    wish);
        });
    }

    /**
     * The planner alone: one motion from rest at a pose through a route, on the known map, with the start disc there.
     *
     * @throws IllegalArgumentException if a number of the route is unusable
     */
    public PlanResult plan(Pose start, Route route) {
        return setPose("mission.start", start).build(scenario -> {
            var stack = new Stack(scenario.spec());
            Surroundings world = stack.mapper().live();
            return new RoutePlanner(stack.context(), stack.planner(), world.obstacles())
                    .plan(RobotState.atRest(start), route, world)
                    .result();
        });
    }

    /** A new planner, for requests of your own making. */
    public Planner planner() {
        return build(scenario -> new Stack(scenario.spec()).planner());
    }

    /** A new map of the known obstacles and the start disc, to feed with scans and hand to a {@link #planner}. */
    public Mapper mapper() {
        return build(scenario -> new Stack(scenario.spec()).mapper());
    }

    /**
     * A new converter for the frames of a sensor of the type {@code depth-image}.
     *
     * @param sensor its place in the scenario's list; zero if there is only one
     */
    public DepthCamera depthCamera(int sensor, Intrinsics intrinsics) {
        return build(scenario -> {
            DepthSettings settings = scenario.spec().sensors().stream()
                    .skip(sensor < 0 ? Long.MAX_VALUE : sensor)
                    .findFirst()
                    .flatMap(part -> part.settingsAs(DepthSettings.class))
                    .orElseThrow(() -> new SetupException("the scenario has no sensor " + sensor
                            + " of the type depth-image; they are counted from 0"));
            FieldOfView view = scenario.context().views().get(sensor);
            return new DepthCamera(
                    settings.projection(intrinsics, scenario.context().withView(view)), view.mount(), sensor);
        });
    }

    /** Starts the scenario's backend: by default the simulator, with the hidden obstacles. */
    public RobotLink connect() {
        return build(scenario -> {
            var stack = new Stack(scenario.spec());
            scenario.populate(stack.backend()).ifPresent(Simulation::keepNoHistory);
            if (stack.backend().isRealTime()) {
                Rehearsal.hold(stack.spec());
            }
            var link = new RobotLink(stack.backend(), stack.sensors());
            try {
                stack.backend().start();
            } catch (RuntimeException failure) {
                link.close();
                throw failure;
            }
            return link;
        });
    }

    private static double jitter(Scenario scenario) {
        return JITTER * scenario.context().period();
    }

    private static Scenario withJitter(Scenario scenario) {
        double delay = scenario.context().noise().delay() + jitter(scenario);
        return scenario.with(List.of(KeyPath.assignment("noise.delay=" + delay, Location.option("the loop's jitter"))));
    }

    private <T> T build(Function<Scenario, T> maker) {
        return ScenarioRecipe.translated(
                () -> maker.apply(Scenario.loadOpenEnded(recipe.files(), recipe.overlays(), recipe.registry())
                        .completedByRobot(warning -> {})));
    }

    private static String text(Footprint body) {
        return body.corners() == 0
                ? Double.toString(body.radius())
                : IntStream.range(0, body.corners())
                        .mapToObj(i -> List.of(body.x(i), body.y(i)))
                        .toList()
                        .toString();
    }
}
