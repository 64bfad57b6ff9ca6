package dev.sightline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Noise NOISY = new Noise(0.02, 0.05, 0.03, 0.01, 0.1, 0.1);

    private static Context context(Noise noise, long seed) {
        Mission mission = new Mission(Pose.ORIGIN, new Goal(5, 0, 1), 0.5, 60);
        return Context.of(new Robot(0.25, 1, 1, 2, 0), FieldOfView.fromDegrees(70, 3), noise, mission, 0.05, seed);
    }

    private static Simulator simulator(Context context, Shape... hidden) {
        Simulator simulator = new Simulator(context, 0.1, ErrorMode.WANDER);
        truthOf(simulator).populate(new Bounds(-9, -9, 9, 9), List.of(), List.of(hidden));
        return simulator;
    }

    private static Scan scan(Context context, Simulator simulator) {
        Sensor sensor = new SimulatedSensor(context, new SimPlugin.SensorSettings(0.1, 0, 0));
        sensor.attach(simulator);
        return sensor.read(simulator.awaitTick()).orElseThrow();
    }

    private static void hold(Simulator simulator, Command command, int cycles) {
        for (int i = 0; i < cycles; i++) {
            simulator.send(command);
        }
    }

    @Test
    void moversOccludeAndTheRobotIsAtFaultOnlyForThoseItSawAndDroveInto() {
        Context context = context(Noise.NONE, 1);
        Simulator simulator = simulator(context, new Circle(2.5, 0, 0.1));
        Simulator open = simulator(context);
        var ahead = new MovingDisc(0.25, List.of(new MovingDisc.Fix(0, 2, 0), new MovingDisc.Fix(10, 4, 0)));
        var fromTheSide = new MovingDisc(0.25, List.of(new MovingDisc.Fix(4, 5.8, 6), new MovingDisc.Fix(8, 5.8, -6)));
        truthOf(simulator).addMovers(List.of(ahead));
        truthOf(open).addMovers(List.of(ahead, fromTheSide));

        Scan scan = scan(context, simulator);
        assertThat(scan.range(scan.size() / 2)).isCloseTo(1.75, within(1e-9));
        assertThat(truthOf(simulator).audit().hidden().get(0).time()).isEmpty();

        hold(open, new Command(1, 0), 140);
        assertThat(open.awaitTick().contact()).isFalse();
        assertThat(truthOf(open).audit().contacts()).map(Audit.Contact::atFault).containsExactly(true, false);
    }

    @Test
    void theSensorSeesOnlyWhatIsInRangeInViewAndUnoccluded() {
        Context context = context(Noise.NONE, 1);
        Simulator simulator = simulator(
                context,
                new Circle(1.5, 0, 0.5),
                new Circle(2.5, 0, 0.1),
                new Circle(0, 2, 0.5),
                new Circle(3.5, 2, 0.5));
        Scan scan = scan(context, simulator);
        assertThat(scan.range(scan.size() / 2)).isCloseTo(1, within(1e-9));
        assertThat(truthOf(simulator).audit().hidden())
                .map(sighting -> sighting.time().isPresent())
                .containsExactly(true, false, false, false);
    }

    @Test
    void contactIsMeasuredAgainstTheTruth() {
        Simulator simulator = simulator(context(Noise.NONE, 1), new Circle(2, 0, 0.5));
        hold(simulator, new Command(1, 0), 30);
        assertThat(simulator.awaitTick().contact()).isFalse();
        assertThat(truthOf(simulator).audit().minClearance()).isCloseTo(0.25, within(1e-6));
        hold(simulator, new Command(1, 0), 6);
        assertThat(simulator.awaitTick().contact()).isTrue();
    }

    @Test
    void drivingStraightIsSightedButReversingAndTightTurnsAreNot() {
        Simulator straight = simulator(context(Noise.NONE, 1));
        hold(straight, new Command(1, 0), 80);
        assertThat(truthOf(straight).audit().blindArea()).isZero();

        // It backs 1.5 m: a strip 0.5 m wide, from the start disc's rim to its own rear.
        Simulator reversing = simulator(context(Noise.NONE, 1));
        hold(reversing, new Command(-1, 0), 40);
        assertThat(truthOf(reversing).audit().blindArea()).isCloseTo(0.61, within(0.04));

        Simulator turning = simulator(context(Noise.NONE, 1));
        hold(turning, new Command(0.8, 1), 80);
        assertThat(truthOf(turning).audit().blindArea()).isGreaterThan(0.05);
    }

    @Test
    void theDiscThatHoldsAPolygonIsNotSighted() {
        Footprint nosed = Footprint.polygon(new double[] {1.5, 0.25, -0.5, 0.25, -0.5, -0.25, 1.5, -0.25});
        Context disc = context(Noise.NONE, 1);
        var robot = new Robot(nosed.radius(), 1, 1, 2, 0, Double.POSITIVE_INFINITY, nosed, 1);
        Simulator reversing = simulator(Context.of(robot, disc.view(), Noise.NONE, disc.mission(), 0.05, 1));

        // It backs 0.5 m, from the start disc's rim on.
        hold(reversing, new Command(-1, 0), 20);

        assertThat(truthOf(reversing).audit().blindArea()).isCloseTo(0.25, within(0.03));
    }

    @Test
    void theBaseIsLateSlowAndOffByAnythingUpToItsBounds() {
        var noise = new Noise(0, 0, 0, 0, 0, 0.07, 0.2, 0.1, Noise.Drift.NONE, Optional.empty());
        Set<Long> early = new HashSet<>();
        Set<Long> settled = new HashSet<>();
        for (long seed = 0; seed < 40; seed++) {
            Simulator simulator = atWorst(context(noise, seed));
            hold(simulator, new Command(0, 1), 2);
            double afterTwo = simulator.awaitTick().yawRate();
            hold(simulator, new Command(0, 1), 60);
            settled.add(Math.round(100 * simulator.awaitTick().yawRate()));
            early.add(Math.round(100 * afterTwo / simulator.awaitTick().yawRate()));
        }

        assertThat(settled).containsExactlyInAnyOrder(90L, 110L);
        // With no lag, and 1 - exp(-t / 0.2) for t = 0.1 s and for the 0.03 s that the delay leaves.
        assertThat(early).containsExactlyInAnyOrder(100L, 39L, 14L);
    }

    private static Simulator atWorst(Context context, Shape... hidden) {
        Simulator simulator = new Simulator(context, 0.1, ErrorMode.WORST);
        truthOf(simulator).populate(new Bounds(-9, -9, 9, 9), List.of(), List.of(hidden));
        return simulator;
    }

    @Test
    void odometryDriftsWithTheDistanceAndALocaliserJumpsWithinItsBounds() {
        var drift = new Noise.Drift(0.02, 0.01);
        Simulator alone = atWorst(context(new Noise(0, 0, 0, 0, 0, 0, 0, 0, drift, Optional.empty()), 1));
        hold(alone, new Command(1, 0), 110);
        assertThat(Math.abs(alone.awaitTick().state().heading())).isCloseTo(0.05, within(1e-6));

        Simulator helped = atWorst(context(
                new Noise(0, 0, 0, 0, 0, 0, 0, 0, drift, Optional.of(new Noise.Localisation(0.1, 0.03, 1))), 1));
        Set<Pose> frames = new HashSet<>();
        for (int cycle = 0; cycle < 110; cycle++) {
            helped.send(new Command(1, 0));
            Tick tick = helped.awaitTick();
            frames.add(tick.odometryFrame());
            assertThat(tick.state()
                            .pose()
                            .distanceTo(truthOf(helped).trueState().x(), 0))
                    .isBetween(0.055, 0.1 + 1e-9);
        }
        assertThat(frames).hasSize(6);
    }

    @Test
    void straysAreShortAndEdgePointsFloatBehindEdges() {
        Context context = context(Noise.NONE, 1);
        Simulator simulator = simulator(context, new Circle(1.5, 0, 0.3));
        Sensor floating = new SimulatedSensor(context, new SimPlugin.SensorSettings(0.1, 0, 1));
        Sensor straying = new SimulatedSensor(context, new SimPlugin.SensorSettings(0.1, 0.1, 0));
        List.of(floating, straying).forEach(sensor -> sensor.attach(simulator));
        Scan clean = scan(context, simulator);
        Scan edged = floating.read(simulator.awaitTick()).orElseThrow();
        Scan strayed = straying.read(simulator.awaitTick()).orElseThrow();

        assertThat(IntStream.range(0, clean.size())
                        .filter(i -> edged.range(i) != clean.range(i))
                        .mapToObj(edged::range))
                .hasSize(2)
                .allMatch(range -> range > 1.45 && range < 3);
        assertThat(IntStream.range(0, clean.size())
                        .filter(i -> strayed.range(i) < clean.range(i))
                        .count())
                .isBetween(45L, 95L);
    }

    @Test
    void errorsFillButKeepTheirBounds() {
        Context context = context(NOISY, 3);
        Simulator simulator =
                simulator(context, new Polygon(List.of(new Point(2, -5), new Point(2, 5), new Point(3, 0))));
        Scan scan = scan(context, simulator);
        double[] errors = IntStream.range(0, scan.size())
                .mapToDouble(i -> Math.abs(scan.range(i) - 2 / Math.cos(scan.bearing(i))))
                .filter(Double::isFinite)
                .toArray();
        assertThat(Arrays.stream(errors).max().orElseThrow()).isBetween(0.019, 0.02);
        assertThat(1 - errors.length / (double) scan.size()).isBetween(0.02, 0.08);

        double worst = 0;
        for (int i = 0; i < 500; i++) {
            simulator.send(Command.STOP);
            worst = Math.max(worst, simulator.awaitTick().state().pose().distanceTo(0, 0));
        }
        assertThat(worst).isCloseTo(0.03, within(1e-9));
        assertThat(truthOf(simulator).audit().trajectory().length()).isZero();
    }

    @Test
    void theSeedDecidesTheErrors() {
        assertThat(stateAfterADrive(7)).isEqualTo(stateAfterADrive(7)).isNotEqualTo(stateAfterADrive(8));
    }

    private static RobotState stateAfterADrive(long seed) {
        Simulator simulator = simulator(context(NOISY, seed));
        hold(simulator, new Command(1, 0.5), 40);
        return simulator.awaitTick().state();
    }

    private static Simulation truthOf(Backend simulator) {
        return simulator.service(Simulation.class).orElseThrow();
    }
}
