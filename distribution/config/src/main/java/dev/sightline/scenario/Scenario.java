package dev.sightline.scenario;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.world.Bounds;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.BoundPart;
import dev.sightline.settings.Registry;
import dev.sightline.settings.SettingsMapper;
import dev.sightline.sim.Simulation;
import dev.sightline.world.ObstacleFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A mission and its stack, merged, checked and with every file read. It is immutable and thread-safe, and its
 * variations share the files, so a campaign loads it once. Whatever makes one throws {@link InputException}.
 */
public final class Scenario {
    /** The longest side of a world, m. */
    public static final int MAX_SIDE = 2000;

    private final ScenarioSources sources;
    private final StackSpec spec;
    private final World world;
    private final ObjectNode commonKeys;
    private final List<Problem> warnings;

    Scenario(ScenarioSources sources, StackSpec spec, World world, ObjectNode commonKeys, List<Problem> warnings) {
        this.sources = sources;
        this.spec = spec;
        this.world = world;
        this.commonKeys = commonKeys;
        this.warnings = warnings;
    }

    /** Merges one or more files, left to right, and then the overlays, such as {@link KeyPath#assignment} makes. */
    public static Scenario load(List<Path> files, List<Node.Mapping> overlays, Registry plugins) {
        return load(files, overlays, plugins, UnaryOperator.identity());
    }

    /** The same for a stack that gets its goals later, so that {@code mission.goal} may be left out. There may be no file. */
    public static Scenario loadOpenEnded(List<Path> files, List<Node.Mapping> overlays, Registry plugins) {
        return load(files, overlays, plugins, ScenarioSources::withStandInGoal);
    }

    private static Scenario load(
            List<Path> files,
            List<Node.Mapping> overlays,
            Registry plugins,
            UnaryOperator<ScenarioSources> completion) {
        var problems = new Problems();
        List<Node.Mapping> layers = new ArrayList<>();
        files.forEach(
                file -> problems.attempt(() -> YamlReader.read(file, problems)).ifPresent(layers::add));
        if (layers.size() < files.size()) {
            problems.throwErrors();
        }
        if (!files.isEmpty()) {
            layers.set(0, named(layers.get(0), files.get(0)));
        }
        var sources = new ScenarioSources(layers, ScenarioFile.withObstacles(plugins), new ObstacleFiles());
        return new Resolver(completion.apply(sources.with(overlays)), problems).resolve();
    }

    /** Merges layers that have been read already, the weakest first. Scenarios may share their obstacle files. */
    public static Scenario of(List<Node.Mapping> layers, Registry plugins, ObstacleFiles files) {
        return new Resolver(new ScenarioSources(layers, ScenarioFile.withObstacles(plugins), files), new Problems())
                .resolve();
    }

    /** A file's keys, with the file's own name if they give none. */
    public static Node.Mapping named(Node.Mapping layer, Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]+$", "");
        return layer.entries().containsKey("name") ? layer : layer.with("name", new Node.Scalar(name, layer.at()));
    }

    /** Throws if a file's {@code version} is newer than this program. */
    public static void refuseNewerFormat(Node.Mapping layer) {
        Resolver.refuseNewerFormat(layer);
    }

    /** The overlay that sets the seed. */
    public static Node.Mapping seedOverlay(long seed) {
        return Node.Mapping.of("seed", new Node.Scalar(Long.toString(seed), Location.option("--seed")));
    }

    /** This scenario with more overlays: from {@link KeyPath}, or whole files from {@link YamlReader#read}. */
    public Scenario with(List<Node.Mapping> overlays) {
        return new Resolver(sources.with(overlays), new Problems()).resolve();
    }

    public Scenario withSeed(long seed) {
        return with(List.of(seedOverlay(seed)));
    }

    /** This scenario with more hidden obstacles after its own. They are in {@link #toYaml} too. */
    public Scenario withHidden(List<Circle> circles) {
        Location at = Location.option("a drawn obstacle");
        int first = commonKeys.path("world").path("hidden").size();
        return with(IntStream.range(0, circles.size())
                .mapToObj(i -> KeyPath.assignment(
                        "world.hidden[" + (first + i) + "]={type: circle, x: "
                                + circles.get(i).x() + ", y: " + circles.get(i).y() + ", radius: "
                                + circles.get(i).radius() + "}",
                        at))
                .toList());
    }

    /**
     * This scenario with what its files leave to the robot, checked anew. Only if they leave anything does it connect,
     * and then it may throw a BackendFault. Warnings that this scenario has already are not given again.
     */
    public Scenario completedByRobot(Consumer<String> newWarnings) {
        Scenario completed = RobotAnswers.ask(sources, spec, newWarnings)
                .map(answered -> new Resolver(answered, new Problems()).resolve())
                .orElse(this);
        completed.warnings.stream()
                .filter(warning -> !warnings.contains(warning))
                .forEach(warning -> newWarnings.accept(warning.toString()));
        return completed;
    }

    /** This scenario on the simulator, whatever backend the files name. Depth cameras stay, and other sensors become its own. */
    public Scenario simulated() {
        return simulated(sensor -> sensor.settingsAs(DepthSettings.class).isEmpty());
    }

    /** This scenario on the simulator, with its fan of beams in place of some of the sensors. */
    public Scenario simulated(Predicate<BoundPart<Sensor>> replaced) {
        Location at = Location.option("the simulator");
        // A change of type drops the old sensor's keys, but only if a layer has named that type.
        List<Node.Mapping> overlays = new ArrayList<>();
        spec.sensors()
                .forEach(sensor -> overlays.add(KeyPath.assignment(sensor.path() + ".type=" + sensor.type(), at)));
        overlays.add(KeyPath.assignment("backend.type=sim", at));
        for (int i = 0; i < spec.sensors().size(); i++) {
            BoundPart<Sensor> sensor = spec.sensors().get(i);
            HeightBand heights = context().views().get(i).heights();
            if (replaced.test(sensor)) {
                overlays.add(KeyPath.assignment(sensor.path() + ".type=simulated", at));
                if (heights.isPlane()) {
                    overlays.add(KeyPath.assignment(sensor.path() + ".height=" + heights.low(), at));
                }
            }
        }
        return with(overlays);
    }

    public String name() {
        return commonKeys.path("name").asText("scenario");
    }

    /** The robot, the sensor's view, the noise, the mission and the seed. */
    public Context context() {
        return spec.context();
    }

    public Bounds bounds() {
        return spec.bounds();
    }

    /** What the robot is told of. */
    public List<Shape> known() {
        return spec.known();
    }

    /** Reads the routes that come later. */
    public RouteRequests routeRequests() {
        return new RouteRequests(commonKeys.path("mission"));
    }

    /** Settings that are allowed but doubtful. */
    public List<Problem> warnings() {
        return warnings;
    }

    /** What a mission's parts are built from. */
    public StackSpec spec() {
        return spec;
    }

    /** Gives a backend the true world, if it is a simulator. The hidden obstacles leave this class in no other way. */
    public Optional<Simulation> populate(Backend backend) {
        Optional<Simulation> simulation = backend.service(Simulation.class);
        simulation.ifPresent(simulator -> {
            simulator.populate(bounds(), known(), World.flat(world.hidden()));
            simulator.addMovers(world.movers());
            simulator.addRelief(
                    world.partial().stream()
                            .flatMap(item -> item.prisms().stream())
                            .toList(),
                    world.ramps(),
                    SensorSuite.bodyHeights(context().views()));
            world.partial().stream()
                    .filter(item -> item.elevation().isWall())
                    .forEach(item ->
                            item.shapes().forEach(shape -> simulator.schedule(shape, item.from(), item.until())));
        });
        return simulation;
    }

    /** A scenario file with every default written out and every path absolute, which repeats this one. */
    public String toYaml() {
        ObjectNode tree = commonKeys.deepCopy();
        if (tree.get(SensorBlocks.SEVERAL) instanceof ArrayNode views) {
            for (int i = 0; i < views.size(); i++) {
                views.set(i, sensorBlock(i, (ObjectNode) views.get(i)));
            }
        } else {
            tree.set(SensorBlocks.ONE, sensorBlock(0, tree.withObjectProperty(SensorBlocks.ONE)));
        }
        tree.withObjectProperty("world")
                .putArray("bounds")
                .add(bounds().minX())
                .add(bounds().minY())
                .add(bounds().maxX())
                .add(bounds().maxY());
        return SettingsMapper.yaml(tree);
    }

    private ObjectNode sensorBlock(int sensor, ObjectNode view) {
        return spec.sensors().get(sensor).resolved().deepCopy().setAll(view);
    }
}
