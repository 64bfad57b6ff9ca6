package dev.sightline.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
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
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoverTrackerTest {
    private static final Bounds BOUNDS = new Bounds(-8, -8, 8, 8);
    private static final Noise NOISY = new Noise(0.02, 0.03, 0.01, Math.toRadians(0.5), 0, 0);
    private static final double PERIOD = 0.05;
    private static final int BEAMS = 241;
    private static final double STEP = Math.toRadians(0.5);

    private final SplittableRandom random = new SplittableRandom(1);
    private final WorldMapper mapper = new WorldMapper(
            Context.of(
                    new Robot(0.25, 1, 1, 2, 0),
                    FieldOfView.fromDegrees(120, 5),
                    NOISY,
                    new Mission(Pose.ORIGIN, new Goal(5, 0, 0.3), 0.5, 60),
                    PERIOD,
                    1),
            BOUNDS,
            List.of());

    /** Each error of the pose is at one of its ends. */
    private Surroundings scan(double time, Pose truth, List<Shape> shapes) {
        ObstacleIndex world = ObstacleIndex.of(BOUNDS, shapes);
        double[] ranges = IntStream.range(0, BEAMS)
                .mapToDouble(beam -> random.nextDouble() < NOISY.droppedBeams()
                        ? Double.NaN
                        : world.cast(truth.x(), truth.y(), truth.heading() + (beam - BEAMS / 2.0 + 0.5) * STEP, 5)
                                + random.nextDouble(-1, 1) * NOISY.range())
                .toArray();
        double sign = random.nextBoolean() ? 1 : -1;
        Pose reported = truth.compose(new Pose(0, sign * NOISY.position(), sign * NOISY.heading()));
        mapper.advance(time, RobotState.atRest(reported), Pose.ORIGIN);
        mapper.update(new Scan(time, reported, -(BEAMS - 1) * STEP / 2, STEP, 0, 5, ranges));
        return mapper.live();
    }

    @Test
    void tracksAWalkerWhileTheRobotTurnsAndLeavesNoTrail() {
        Surroundings world = mapper.live();
        for (double time = 0; time < 1.5; time += PERIOD) {
            world = scan(time, new Pose(0, 0, 0.6 - 0.5 * time), List.of(new Circle(3, time - 0.5, 0.3)));
        }

        assertThat(world.tracks()).singleElement().satisfies(track -> {
            assertThat(Math.hypot(track.x() - 3, track.y() - track.time() + 0.5))
                    .isLessThan(track.positionError());
            assertThat(Math.hypot(track.velocityX(), track.velocityY() - 1)).isLessThan(track.velocityError());
            assertThat(track.velocityError()).isLessThan(0.5);
            assertThat(track.radius()).isCloseTo(0.3, within(0.03));
        });
        assertThat(world.obstacles().distance(3, 0, 2)).isEqualTo(2);
        assertThat(scan(2.5, new Pose(0, 0, Math.PI), List.of()).tracks()).hasSize(1);
        assertThat(scan(4, new Pose(0, 0, Math.PI), List.of()).tracks()).isEmpty();
    }

    @Test
    void tellsTwoWhoWalkAwayAbreastApart() {
        Surroundings world = mapper.live();
        for (double time = 0; time < 1.5; time += PERIOD) {
            world = scan(
                    time,
                    Pose.ORIGIN,
                    List.of(new Circle(2 + time / 2, 0.26, 0.25), new Circle(2 + time / 2, -0.26, 0.25)));
        }

        assertThat(world.tracks()).hasSize(2).allMatch(track -> Math.abs(track.velocityX() - 0.5) < 0.2);
    }

    @Test
    void takesNoClutterForAMover() {
        List<Shape> clutter = IntStream.range(0, 80)
                .<Shape>mapToObj(i -> new Circle(
                        random.nextDouble(-4, 6),
                        (i % 2 == 0 ? 1 : -1) * random.nextDouble(0.8, 4),
                        random.nextDouble(0.02, 0.3)))
                .toList();

        for (double time = 0; time < 5; time += PERIOD) {
            assertThat(scan(time, new Pose(0.8 * time, 0, 2 * time), clutter).tracks())
                    .isEmpty();
        }
    }

    @Test
    void mapsWhatHasComeToStand() {
        Surroundings world = mapper.live();
        for (double time = 0; time < 8; time += PERIOD) {
            world = scan(time, Pose.ORIGIN, List.of(new Circle(3, Math.min(0, time - 1), 0.3)));
        }

        assertThat(world.tracks()).isEmpty();
        assertThat(world.obstacles().distance(2, 0, 2)).isCloseTo(0.7, within(0.04));
    }

    @Test
    void tracksARunnerAtFiveScansASecond() {
        Surroundings world = mapper.live();
        for (int scans = 0; scans < 6; scans++) {
            double time = 0.2 * scans;
            world = scan(time, Pose.ORIGIN, List.of(new Circle(2.5, 4 * time - 2.4, 0.25)));
        }
        assertThat(world.tracks())
                .singleElement()
                .satisfies(track -> assertThat(track.velocityY()).isCloseTo(4, within(0.5)));
    }

    private static Shape leaf(double x, double from, double to) {
        return new Polygon(
                List.of(new Point(x, from), new Point(x + 0.04, from), new Point(x + 0.04, to), new Point(x, to)));
    }

    /** A leaf seen edge on is too thin to be tracked. The monitor takes a point in the body for a contact. */
    @ParameterizedTest
    @CsvSource({"0.4, false", "2, true"})
    void whatOnlyPassedThroughLeavesNoPointsInTheBody(double seconds, boolean stays) {
        scan(0, Pose.ORIGIN, List.of());
        for (double time = PERIOD; time < seconds; time += PERIOD) {
            scan(time, Pose.ORIGIN, List.of(new Circle(1, 0, 0.02)));
        }
        assertThat(mapper.live().obstacles().distance(1, 0, 1)).isLessThan(0.05);
        mapper.advance(seconds, new RobotState(1, 0, 0, 0.5), Pose.ORIGIN);
        assertThat(mapper.live().obstacles().distance(1, 0, 1) < 0.2).isEqualTo(stays);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theHiddenPartOfADoorIsForgottenOnlyIfTheRestHasGone(boolean opens) {
        Shape door = leaf(2, -0.4, 0.4);
        Shape jamb = leaf(1, 0.1, 2);
        for (double time = 0; time < 4; time += PERIOD) {
            scan(
                    time,
                    Pose.ORIGIN,
                    time < 1 ? List.of(door) : time < 2 || !opens ? List.of(door, jamb) : List.of(jamb));
        }
        assertThat(mapper.live().obstacles().distance(2, 0.35, 1) > 0.5).isEqualTo(opens);
    }
}
