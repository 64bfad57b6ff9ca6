package dev.sightline.scenario;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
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
import java.util.Objects;
import java.util.Optional;

/** Turns layers of YAML into a checked scenario. Each check runs if the blocks that it needs had no errors. */
final class Resolver {
    private static final String SENSOR = "sensor";

    /** Lets a backend be asked for its sensor when the real context has errors. */
    private static final Context STAND_IN = Context.of(
            new Robot(0.25, 1, 1, 1, 0),
            FieldOfView.fromDegrees(90, 3),
            Noise.NONE,
            new Mission(Pose.ORIGIN, new Goal(1, 0, 0.5), 1, 60),
            0.05,
            1);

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
        Optional<ObjectNode> resolved = binder.bind(
                ScenarioFile.class,
                KeyLayers.of(sources.layers().stream().map(Resolver::commonKeys).toList()));
        Optional<ScenarioFile> file = binder.settingsAt("", ScenarioFile.class);
        Optional<Backend> backend = backendToAsk(file);
        Optional<BoundPart<Sensor>> sensor = bindSensor(backend);
        SensingChecks.checkView(diagnostics);

        World world = World.read(sources.files(), diagnostics);
        var placement = new PlacementChecks(world, diagnostics);
        placement.checkKnown();
        if (backend.flatMap(robot -> robot.service(Simulation.class)).isPresent()) {
            placement.checkHidden();
        } else if (!world.hidden().isEmpty() || !world.transients().isEmpty()) {
            diagnostics.warn("world.hidden", "ignored, because the backend is not a simulator");
        }

        Optional<StackSpec> spec = file.flatMap(keys -> sensor.flatMap(part -> spec(keys, part, world)));
        spec.ifPresent(parts -> tryAssembly(parts, placement));
        problems.throwErrors();
        SensingChecks.advise(spec.orElseThrow().context(), diagnostics);
        return new Scenario(
                sources,
                spec.orElseThrow(),
                World.flat(world.hidden()),
                world.transients(),
                resolved.orElseThrow(),
                problems.warnings());
    }

    /** A backend that is never started. What it objects to in a stand-in context is no mistake of the user's. */
    private Optional<Backend> backendToAsk(Optional<ScenarioFile> file) {
        return file.isPresent()
                ? problems.attempt(() -> file.get().backend().create(context(file.get())))
                : binder.partAt("backend")
                        .flatMap(part -> new Problems().attempt(() -> (Backend) part.create(STAND_IN)));
    }

    private static Optional<StackSpec> spec(ScenarioFile file, BoundPart<Sensor> sensor, World world) {
        return world.bounds()
                .map(bounds -> new StackSpec(
                        context(file),
                        bounds,
                        World.flat(world.known()),
                        file.robot().dynamics(),
                        file.planner(),
                        file.controller(),
                        file.backend(),
                        sensor,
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

    /** A layer without the free keys, and without the keys that belong to the sensor's type. */
    private static Node.Mapping commonKeys(Node.Mapping layer) {
        Node.Mapping kept = layer.keeping(key -> !key.startsWith(ScenarioFile.FREE_PREFIX));
        Node sensor = kept.entries().get(SENSOR);
        if (sensor instanceof Node.Mapping block) {
            return kept.with(SENSOR, block.keeping(ScenarioFile.viewKeys()::contains));
        }
        return sensor instanceof Node.Scalar ? kept.keeping(key -> !key.equals(SENSOR)) : kept;
    }

    private static Context context(ScenarioFile file) {
        return Context.of(
                file.robot().toRobot(),
                file.sensor().toView(),
                file.noise().toNoise(),
                file.mission().toMission(),
                file.controlPeriod(),
                file.seed());
    }

    private Optional<BoundPart<Sensor>> bindSensor(Optional<Backend> backend) {
        Optional<Node> ownType = backend.flatMap(robot -> problems.attempt(() -> binder.partAt("backend")
                .orElseThrow()
                .blame(() -> new Node.Scalar(Objects.requireNonNull(robot.defaultSensor()), Location.DEFAULTS))));
        KeyLayers layers = KeyLayers.of(sources.layers()).child(SENSOR, ownType);
        boolean typed = ownType.isPresent()
                || !layers.child(Key.TYPE, Optional.empty()).nodes().isEmpty();
        return typed ? binder.bindPart(Sensor.class, layers, ScenarioFile.viewKeys()) : Optional.empty();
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
            problems.attempt(() -> spec.sensorOn(spec.backend().create(context), context));
        });
    }
}
