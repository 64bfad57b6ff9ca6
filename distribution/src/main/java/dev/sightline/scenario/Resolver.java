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
import dev.sightline.assembly.Blueprint;
import dev.sightline.assembly.Stack;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problems;
import dev.sightline.settings.Binder;
import dev.sightline.settings.BoundPart;
import dev.sightline.settings.Key;
import dev.sightline.settings.Layers;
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

    private final Sources sources;
    private final Problems problems;
    private final Binder binder;
    private final Findings findings;

    Resolver(Sources sources, Problems problems) {
        this.sources = sources;
        this.problems = problems;
        this.binder = new Binder(sources.registry(), problems);
        this.findings = new Findings(binder, problems);
    }

    Scenario resolve() {
        sources.layers().forEach(Resolver::refuseNewerFormat);
        Optional<ObjectNode> resolved = binder.bind(
                ScenarioFile.class,
                Layers.of(sources.layers().stream().map(Resolver::commonKeys).toList()));
        Optional<ScenarioFile> file = binder.settingsAt("", ScenarioFile.class);
        Optional<Context> context = file.map(Resolver::context);
        binder.settingsAt(SENSOR, ViewBlock.class).ifPresent(view -> SensingChecks.checkView(view, findings));
        Optional<Backend> backend = binder.partAt("backend")
                .flatMap(part -> (context.isPresent() ? problems : new Problems())
                        .attempt(() -> (Backend) part.create(context.orElse(STAND_IN))));
        Optional<BoundPart<Sensor>> sensor = bindSensor(backend);

        World world = World.read(sources.files(), findings);
        Optional<PlacementChecks> placement = binder.settingsAt("mission", MissionBlock.class)
                .map(mission -> new PlacementChecks(world, mission.toMission(), findings));
        double radius = binder.settingsAt("robot", RobotBlock.class)
                .map(RobotBlock::radius)
                .orElse(0.0);
        placement.ifPresent(checks -> checks.checkKnown(radius));
        if (backend.flatMap(robot -> robot.service(Simulation.class)).isPresent()) {
            placement.ifPresent(checks -> checks.checkHidden(radius));
        } else if (!world.hidden().isEmpty()) {
            findings.warn("world.hidden", "ignored, because the backend is not a simulator");
        }

        Optional<Blueprint> blueprint = file.flatMap(keys -> sensor.flatMap(part -> world.bounds()
                .map(bounds -> new Blueprint(
                        context.orElseThrow(),
                        bounds,
                        World.flat(world.known()),
                        keys.robot().dynamics(),
                        keys.planner(),
                        keys.controller(),
                        keys.backend(),
                        part,
                        keys.replanning()))));
        blueprint.ifPresent(parts -> tryAssembly(parts, placement.orElseThrow()));
        problems.throwErrors();
        SensingChecks.advise(context.orElseThrow(), findings);
        return new Scenario(
                sources,
                blueprint.orElseThrow(),
                World.flat(world.hidden()),
                resolved.orElseThrow(),
                problems.warnings());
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
        Layers layers = Layers.of(sources.layers()).child(SENSOR, ownType);
        boolean typed = ownType.isPresent()
                || !layers.child(Key.TYPE, Optional.empty()).nodes().isEmpty();
        return typed ? binder.bindPart(Sensor.class, layers, ScenarioFile.viewKeys()) : Optional.empty();
    }

    /** Builds every part once, so that those that do not fit say so before anything moves. */
    private void tryAssembly(Blueprint blueprint, PlacementChecks placement) {
        var stack = new Stack(blueprint);
        problems.attempt(() -> blueprint.planner().blame(() -> stack.planner().clearance()))
                .ifPresent(clearance ->
                        placement.checkClearance(blueprint.context().robot().radius(), clearance));
        problems.attempt(stack::controller);
        problems.attempt(stack::sensor);
    }
}
