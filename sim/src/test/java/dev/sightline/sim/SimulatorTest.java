package dev.sightline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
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
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Noise NOISY = new Noise(0.02, 0.05, 0.03, 0.01, 0.1, 0.1);

    private static Context context(Noise noise, long seed) {
        Mission mission = new Mission(Pose.ORIGIN, new Goal(5, 0, 1), 0.5, 60);
        return Context.of(new Robot(0.25, 1, 1, 2, 0), FieldOfView.fromDegrees(70, 3), noise, mission, 0.05, seed);
    }

    private static Simulator simulator(Context context, Shape... hidden) {
        Simulator simulator = new Simulator(context, 0.1);
        simulator.populate(new Bounds(-9, -9, 9, 9), List.of(), List.of(hidden));
        return simulator;
    }

    private static Scan scan(Context context, Simulator simulator) {
        Sensor sensor = new SimulatedSensor(context, Math.toRadians(0.1));
        sensor.attach(simulator);
        return sensor.read(simulator.awaitTick()).orElseThrow();
    }

    private static void hold(Simulator simulator, Command command, int cycles) {
        for (int i = 0; i < cycles; i++) {
            simulator.send(command);
        }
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
        assertThat(simulator.audit().hidden())
                .map(sighting -> sighting.time().isPresent())
                .containsExactly(true, false, false, false);
    }

    @Test
    void contactIsMeasuredAgainstTheTruth() {
        Simulator simulator = simulator(context(Noise.NONE, 1), new Circle(2, 0, 0.5));
        hold(simulator, new Command(1, 0), 30);
        assertThat(simulator.awaitTick().contact()).isFalse();
        assertThat(simulator.audit().minClearance()).isCloseTo(0.25, within(1e-6));
        hold(simulator, new Command(1, 0), 6);
        assertThat(simulator.awaitTick().contact()).isTrue();
    }

    @Test
    void drivingStraightIsSightedButReversingAndTightTurnsAreNot() {
        Simulator straight = simulator(context(Noise.NONE, 1));
        hold(straight, new Command(1, 0), 80);
        assertThat(straight.audit().blindArea()).isZero();

        // It backs 1.5 m: a strip 0.5 m wide, from the start disc's rim to its own rear.
        Simulator reversing = simulator(context(Noise.NONE, 1));
        hold(reversing, new Command(-1, 0), 40);
        assertThat(reversing.audit().blindArea()).isCloseTo(0.61, within(0.04));

        Simulator turning = simulator(context(Noise.NONE, 1));
        hold(turning, new Command(0.8, 1), 80);
        assertThat(turning.audit().blindArea()).isGreaterThan(0.05);
    }

    @Test
    void commandsActAfterTheDelay() {
        Simulator simulator = simulator(context(NOISY, 1));
        hold(simulator, new Command(1, 0), 2);
        assertThat(simulator.awaitTick().state().speed()).isZero();
        hold(simulator, new Command(1, 0), 1);
        assertThat(simulator.awaitTick().state().speed()).isBetween(0.045, 0.05);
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
        assertThat(simulator.audit().trajectory().length()).isZero();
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
}
