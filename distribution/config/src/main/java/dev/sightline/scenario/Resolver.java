package dev.sightline.scenario;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.ViewSettings;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Physics;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problems;
import dev.sightline.settings.Binder;
import dev.sightline.settings.BoundPart;
import dev.sightline.settings.Key;
import dev.sightline.settings.KeyLayers;
import dev.sightline.sim.Simulation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns layers of YAML into a checked scenario. Each check runs if the blocks that it needs had no errors. */
final class Resolver {

    /** Lets a backend be asked for its sensor when the real context has errors. */
    private static final Context STAND_IN = Context.of(
            new Robot(0.25, 1, 1, 1, 0),
            FieldOfView.fromDegrees(90, 3),
            Noise.NONE,
            new Mission(Pose.ORIGIN, new Goal(1, 0, 0.5), 1, 60),
            0.05,
            1);

    private static final String NOT_SIMULATED = "ignored, because the backend is not a simulator";

    private final ScenarioSources sources;
    private final Problems problems;
    private final Binder binder;
    private final Diagnostics diagnostics;

    Resolver(ScenarioSources sources, Problems problems) {
        this.sources = sources;
        this.problems = problems;
        this.binder = new Binder(sources.registry(), problems);
        this.diagnostics = new Diagnostics(binder, problems);
    }

    Scenario resolve() {
        sources.layers().forEach(Resolver::refuseNewerFormat);
        var sensorBlocks = new SensorBlocks(sources.layers());
        List<KeyLayers> blocks = sensorBlocks.blocks(problems);
        Optional<ObjectNode> resolved = binder.bind(
                ScenarioFile.class,
                KeyLayers.of(sensorBlocks.withViewsOnly().stream()
                        .map(layer -> layer.keeping(key -> !key.startsWith(ScenarioFile.FREE_PREFIX)))
                        .toList()));
        Optional<ScenarioFile> file = binder.settingsAt("", ScenarioFile.class)
                .filter(keys -> !keys.views().isEmpty());
        Optional<Backend> backend = backendToAsk(file);
        List<BoundPart<Sensor>> sensors = bindSensors(blocks, backend);
        List<String> sensorKeys = blocks.stream().map(KeyLayers::path).toList();
        sensorKeys.forEach(key -> SensingChecks.checkView(key, diagnostics));

        World world = World.read(sources.files(), diagnostics);
        Optional<StackSpec> spec =
                file.filter(keys -> keys.views().size() == sensors.size()).flatMap(keys -> spec(keys, sensors, world));
        var placement = new PlacementChecks(world, diagnostics);
        placement.checkKnown();
        placement.checkRoomToTurn();
        if (backend.filter(robot -> robot.service(Simulation.class).isPresent()
                        || robot.service(Physics.class).isPresent())
                .isPresent()) {
            placement.checkHidden(
                    spec.map(parts -> SensorSuite.bodyHeights(parts.context().views()))
                            .orElse(HeightBand.UNSTATED));
        } else {
            if (!world.hidden().isEmpty() || !world.partial().isEmpty()) {
                diagnostics.warn("world.hidden", NOT_SIMULATED);
            }
            if (!world.ramps().isEmpty()) {
                diagnostics.warn("world.ramps", NOT_SIMULATED);
            }
            if (!world.movers().isEmpty()) {
                diagnostics.warn("world.movers", NOT_SIMULATED);
            }
        }

        spec.ifPresent(parts -> tryAssembly(parts, placement));
        problems.throwErrors();
        SensingChecks.advise(spec.orElseThrow().context(), sensorKeys, diagnostics);
        return new Scenario(sources, spec.orElseThrow(), world, resolved.orElseThrow(), problems.warnings());
    }

    /** A backend that is never started. What it objects to in a stand-in context is no mistake of the user's. */
    private Optional<Backend> backendToAsk(Optional<ScenarioFile> file) {
        return file.isPresent()
                ? problems.attempt(() -> file.get()
                        .backend()
                        .create(context(file.get(), file.get().views())))
                : binder.partAt("backend")
                        .flatMap(part -> new Problems().attempt(() -> (Backend) part.create(STAND_IN)));
    }

    private static Optional<StackSpec> spec(ScenarioFile file, List<BoundPart<Sensor>> sensors, World world) {
        return world.bounds()
                .map(bounds -> new StackSpec(
                        context(file, views(file, sensors)),
                        bounds,
                        World.flat(world.known()),
                        file.robot().dynamics(),
                        file.planner(),
                        file.controller(),
                        file.backend(),
                        sensors,
                        file.replanning(),
                        file.driftCorrection()));
    }

    /** Alone, since a newer file's other errors would only mislead. */
    static void refuseNewerFormat(Node.Mapping layer) {
        if (layer.entries().get("version") instanceof Node.Scalar version
                && Numbers.parse(version.text())
                        .filter(number -> number.doubleValue() > ScenarioFile.VERSION)
                        .isPresent()) {
            throw new InputException(
                    version.at(),
                    "version",
                    "format " + version.text() + " needs a newer Sightline; this one reads up to "
                            + ScenarioFile.VERSION);
        }
    }

    private static List<FieldOfView> views(ScenarioFile file, List<BoundPart<Sensor>> sensors) {
        List<FieldOfView> declared = file.views();
        return IntStream.range(0, declared.size())
                .mapToObj(i -> sensors.get(i)
                        .settingsAs(ViewSettings.class)
                        .map(own -> own.complete(declared.get(i)))
                        .orElse(declared.get(i)))
                .toList();
    }

    private static Context context(ScenarioFile file, List<FieldOfView> views) {
        return Context.of(
                file.robot().toRobot(),
                views,
                file.noise().toNoise(),
                file.mission().toMission(),
                file.controlPeriod(),
                file.seed());
    }

    private List<BoundPart<Sensor>> bindSensors(List<KeyLayers> blocks, Optional<Backend> backend) {
        Optional<Node> ownType = backend.flatMap(robot -> problems.attempt(() -> binder.partAt("backend")
                .orElseThrow()
                .blame(() -> new Node.Scalar(Objects.requireNonNull(robot.defaultSensor()), Location.DEFAULTS))));
        return blocks.stream()
                .map(block -> block.over(ownType))
                .filter(block -> ownType.isPresent()
                        || !block.child(Key.TYPE, Optional.empty()).nodes().isEmpty())
                .flatMap(block -> binder.bindPart(Sensor.class, block, ScenarioFile.viewKeys()).stream())
                .toList();
    }

    /** Builds every part once, so that those that do not fit say so before anything moves. */
    private void tryAssembly(StackSpec spec, PlacementChecks placement) {
        problems.attempt(spec::robotContext).ifPresent(context -> {
            problems.attempt(() -> spec.planner()
                            .blame(() -> spec.planner().create(context).clearance()))
                    .ifPresent(clearance -> {
                        placement.checkClearance(clearance);
                        NoiseChecks.advise(context, clearance, diagnostics);
                    });
            problems.attempt(() -> spec.controller().create(context));
            problems.attempt(() -> spec.sensorsOn(spec.newBackend(context), context));
        });
    }
}
