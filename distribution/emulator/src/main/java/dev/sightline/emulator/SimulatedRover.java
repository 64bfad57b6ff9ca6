package dev.sightline.emulator;

import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import dev.sightline.assembly.Stack;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.navigator.SensorArray;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Audit;
import dev.sightline.sim.BaseErrors;
import dev.sightline.sim.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The simulator with a scenario's world and noise, stepped from outside, and what a faulty rover would report of it.
 */
final class SimulatedRover {
    /** Seconds for each step, and so between poses. */
    static final double STEP = 0.02;

    private static final int STEPS_PER_FRAME = 3;

    /** The part of the declared delay that the real link and the wait for a step use up, s. */
    private static final double LINK_DELAY = 0.05;

    /** How far the pose-jump fault shifts the rover's frame. */
    private static final Pose JUMP = new Pose(0.5, 0.5, 0);

    private final Backend simulator;
    private final Simulation truth;
    private final SensorArray simulated;
    private final List<EmulatedSensor> sensors;
    private final Pose mapInOwnFrame;
    private final boolean localised;
    private final boolean hasMovers;
    private final Map<List<Object>, CameraSimulator.Camera> cameras = new HashMap<>();
    private Tick tick;
    private long steps;

    SimulatedRover(Scenario scenario, boolean reportsInMapFrame) {
        Location at = Location.option("the emulator");
        double delay = Math.max(0, scenario.context().noise().delay() - LINK_DELAY);
        Stack stack = new Stack(scenario.simulated(sensor -> true)
                .with(List.of(
                        KeyPath.assignment("control_period=" + STEP, at),
                        KeyPath.assignment("noise.delay=" + delay, at)))
                .spec());
        simulator = stack.backend();
        truth = scenario.populate(simulator).orElseThrow();
        simulated = stack.sensors();
        sensors = EmulatedSensor.allOf(scenario);
        mapInOwnFrame = reportsInMapFrame
                ? Pose.ORIGIN
                : scenario.context().mission().start().inverse();
        localised = scenario.context().noise().localisation().isPresent();
        hasMovers = !truth.audit().movers().isEmpty();
        simulator.start();
        tick = simulator.awaitTick();
    }

    void step(Command command) {
        simulator.send(command);
        tick = simulator.awaitTick();
        steps++;
    }

    Tick tick() {
        return tick;
    }

    RobotState trueState() {
        return truth.trueState();
    }

    /** The audit goes over the whole run, so it is spared where nothing moves. */
    List<Audit.Contact> moverContacts() {
        return hasMovers ? truth.audit().contacts() : List.of();
    }

    /** The steady errors that the seed has drawn within the declared bounds. A command also waits for the next step. */
    String describeBase() {
        BaseErrors base = simulator.service(BaseErrors.class).orElseThrow();
        return String.format(
                Locale.ROOT,
                "the base's true delay is %.3f to %.3f s and the link's; its lag is %.3f s driving and %.3f s turning,"
                        + " and its speed error %.3f and %.3f",
                base.delay(),
                base.delay() + STEP,
                base.speedLag(),
                base.yawLag(),
                base.speedGain() - 1,
                base.yawGain() - 1);
    }

    RoverReport report(FaultSchedule faults) {
        boolean hasFrame = steps % STEPS_PER_FRAME == 0 && !faults.has(Fault.Kind.STALE_SCAN);
        return new RoverReport(
                tick.time(),
                faults.has(Fault.Kind.STALE_POSE) ? Optional.empty() : Optional.of(odometry(faults)),
                tick.yawRate(),
                localised ? Optional.of(tick.odometryFrame().compose(mapInOwnFrame.inverse())) : Optional.empty(),
                hasFrame
                        ? simulated.read(tick).stream()
                                .map(scan -> view(scan, faults))
                                .toList()
                        : List.of());
    }

    private RobotState odometry(FaultSchedule faults) {
        Pose pose = mapInOwnFrame
                .compose(tick.odometryFrame().inverse())
                .compose(tick.state().pose());
        pose = faults.has(Fault.Kind.POSE_JUMP) ? JUMP.compose(pose) : pose;
        return new RobotState(
                faults.has(Fault.Kind.NAN_POSE) ? Double.NaN : pose.x(),
                pose.y(),
                pose.heading(),
                tick.state().speed());
    }

    private RoverReport.View view(Scan scan, FaultSchedule faults) {
        EmulatedSensor sensor = sensors.get(scan.sensor());
        FieldOfView field = sensor.field();
        boolean blind = faults.has(Fault.Kind.NAN_SCAN);
        boolean narrow = faults.has(Fault.Kind.NARROW_VIEW);
        int cut = narrow ? scan.size() / 4 : 0;
        double[] ranges = IntStream.range(cut, scan.size() - cut)
                .mapToDouble(beam -> blind ? Double.NaN : scan.range(beam))
                .toArray();
        FieldOfView shown =
                narrow ? new FieldOfView(field.angle() / 2, field.range(), field.minRange(), field.mount()) : field;
        CameraSimulator.Camera camera = cameras.computeIfAbsent(
                List.of(sensor.index(), narrow), key -> truth.camera(shown, sensor.lens(), sensor.model()));
        return new RoverReport.View(
                sensor,
                shown,
                new Scan(
                        scan.time(),
                        scan.origin(),
                        scan.bearing(cut),
                        scan.bearingStep(),
                        scan.minRange(),
                        scan.maxRange(),
                        ranges),
                blind ? (bearing, maxRange) -> Double.NaN : truth.probe(field),
                blind ? covered(camera) : camera);
    }

    private static CameraSimulator.Camera covered(CameraSimulator.Camera camera) {
        return new CameraSimulator.Camera(camera.intrinsics(), () -> (column, row) -> Double.NaN);
    }
}
