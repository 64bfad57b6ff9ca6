package dev.sightline.doctor;

import dev.sightline.api.SetupException;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.internal.link.LinkInspector;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Noise;
import dev.sightline.api.world.Bounds;
import dev.sightline.assembly.Stack;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What {@code sightline doctor} does. An interrupt of the thread stops the rover, and ends it with a BackendFault. */
public final class Doctor {
    /**
     * The link stops a base that outruns its declared bounds. Those are what is to be measured, so for the drive they
     * are at least these: the delay and the lag, s, and the speed error.
     */
    private static final double LOOSE = 0.5;

    /**
     * What a test drive showed.
     *
     * @param overlay the {@code robot} and {@code noise} blocks, which hold only if no finding is a problem
     */
    public record Measurement(List<Finding> findings, String overlay) {}

    private final Scenario files;
    private final Consumer<String> warnings;
    private Scenario scenario;

    public Doctor(Scenario files, Consumer<String> warnings) {
        this.files = files;
        this.scenario = files;
        Set<String> given = ConcurrentHashMap.newKeySet();
        // It connects more than once.
        this.warnings = warning -> {
            if (given.add(warning)) {
                warnings.accept(warning);
            }
        };
    }

    /** Connects without moving. A backend that has no link to inspect is an error, unless a drive is to follow. */
    public List<Finding> inspect(boolean beforeDrive) {
        if (new Stack(files.spec()).backend().service(LinkInspector.class).isEmpty()) {
            if (beforeDrive) {
                return List.of();
            }
            throw new SetupException(
                    "the backend has no link to examine; add an overlay with backend.type: rosbridge or mavlink");
        }
        List<Finding> findings = new ArrayList<>();
        try {
            scenario = files.completedByRobot(warnings);
            scenario.known().stream().skip(files.known().size()).forEach(map -> findings.add(describe(map)));
        } catch (BackendFault | InputException e) {
            if (e.getCause() instanceof IOException || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            String.valueOf(e.getMessage()).lines().forEach(line -> findings.add(Finding.problem("mission", line)));
        }
        var stack = new Stack(scenario.spec());
        try (Backend backend = stack.backend()) {
            var unused = stack.sensors();
            backend.warnTo(warnings);
            findings.addAll(
                    0, backend.service(LinkInspector.class).orElseThrow().inspect());
        }
        return findings;
    }

    private static Finding describe(Shape map) {
        OccupancyGrid grid = ((GridShape) map).grid();
        Bounds extent = grid.extent();
        return Finding.note(
                "map",
                grid.width() + " x " + grid.height() + " cells of " + Numbers.brief(grid.resolution())
                        + " m; world.bounds: "
                        + Stream.of(extent.minX(), extent.minY(), extent.maxX(), extent.maxY())
                                .map(Numbers::brief)
                                .toList()
                        + " holds it");
    }

    /** Moves the rover within the start disc, and leaves it at rest. */
    public Measurement drive() {
        var stack = new Stack(loosened().spec());
        var drive = new CalibrationDrive(stack);
        try (Backend backend = stack.backend()) {
            var unused = scenario.populate(backend);
            backend.warnTo(warnings);
            drive.run();
        }
        var bounds = new MeasuredBounds(drive.steps(), files.context());
        return new Measurement(
                Stream.concat(bounds.findings().stream(), drive.findings().stream())
                        .toList(),
                BoundsOverlay.of(bounds, files));
    }

    /** In a simulator the noise block is the truth, and stays. */
    private Scenario loosened() {
        if (new Stack(scenario.spec()).backend().service(Simulation.class).isPresent()) {
            return scenario;
        }
        Noise noise = scenario.context().noise();
        return scenario.with(
                Map.of("delay", noise.delay(), "lag", noise.lag(), "speed", noise.speed()).entrySet().stream()
                        .map(key -> KeyPath.assignment(
                                "noise." + key.getKey() + "=" + Math.max(LOOSE, key.getValue()),
                                Location.option("--drive")))
                        .toList());
    }
}
