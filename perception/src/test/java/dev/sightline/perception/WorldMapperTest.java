package dev.sightline.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorldMapperTest {
    private static final Bounds BOUNDS = new Bounds(-6, -6, 6, 6);
    private static final double HALF_VIEW = Math.toRadians(35);
    private static final Circle POST = new Circle(2, 0.3, 0.2);

    private static WorldMapper mapper(Noise noise, Shape... known) {
        Mission mission = new Mission(new Pose(-4, -4, 0), new Goal(0, 0, 1), 0.5, 60);
        return new WorldMapper(
                Context.of(new Robot(0.25, 1, 1, 1, 0), FieldOfView.fromDegrees(70, 3), noise, mission, 0.05, 1),
                BOUNDS,
                List.of(known));
    }

    private static Scan scan(Pose from, double minRange, DoubleUnaryOperator rangeAtBearing) {
        double step = HALF_VIEW / 70;
        return new Scan(
                0,
                from,
                -HALF_VIEW,
                step,
                minRange,
                3,
                IntStream.rangeClosed(0, 140)
                        .mapToDouble(i -> rangeAtBearing.applyAsDouble(i * step - HALF_VIEW))
                        .toArray());
    }

    private static Scan scan(Pose from, Shape... world) {
        ObstacleIndex truth = ObstacleIndex.of(BOUNDS, List.of(world));
        return scan(from, 0, bearing -> truth.cast(from.x(), from.y(), from.heading() + bearing, 3));
    }

    @Test
    void seenSpaceIsNeverMoreAndHardlyLessThanWasInView() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 20; trial++) {
            Pose from = new Pose(random.nextDouble(), random.nextDouble(), trial * Math.PI / 8);
            Pose centre = from.compose(new Pose(random.nextDouble(0.8, 2.5), random.nextDouble(-0.5, 0.5), 0));
            Circle post = new Circle(centre.x(), centre.y(), random.nextDouble(0.05, 0.4));
            ObstacleIndex truth = ObstacleIndex.of(BOUNDS, List.of(post));
            WorldMapper mapper = mapper(Noise.NONE);
            mapper.update(scan(from, post));
            int inView = 0;
            int seen = 0;
            for (int i = 0; i < 5000; i++) {
                double bearing = random.nextDouble(-0.8, 0.8);
                double range = random.nextDouble(0.3, 3.2);
                Pose point = from.compose(new Pose(range * Math.cos(bearing), range * Math.sin(bearing), 0));
                boolean visible = Math.abs(bearing) <= HALF_VIEW
                        && range <= 3
                        && truth.cast(from.x(), from.y(), from.heading() + bearing, 9) >= range - 1e-3;
                boolean marked = mapper.live().seen().contains(point.x(), point.y());
                assertThat(marked && !visible)
                        .as("seen but not in view: %s", point)
                        .isFalse();
                inView += visible ? 1 : 0;
                seen += marked ? 1 : 0;
            }
            assertThat(seen).isGreaterThan(inView * 9 / 10);
        }
    }

    @Test
    void depthIsTheDistanceToTheEdgeOfTheView() {
        WorldMapper mapper = mapper(Noise.NONE);
        mapper.update(scan(Pose.ORIGIN));
        SeenSpace seen = mapper.live().seen();
        assertThat(seen.depth(1, 0, 2)).isBetween(Math.sin(HALF_VIEW) - 0.015, Math.sin(HALF_VIEW));
        // A corner of 30 degrees could hide 4.9 cm deep between two beams.
        assertThat(seen.depth(2.8, 0, 2)).isBetween(0.136, 0.152);
        assertThat(seen.depth(1.5, 0, 0.3)).isEqualTo(0.3);
        assertThat(seen.depth(-1, 0, 2)).isZero();
        assertThat(seen.depth(-4, -4, 2)).isBetween(0.485, 0.5);
    }

    @Test
    void invalidReadingsAndTheNearZoneClearNothing() {
        WorldMapper mapper = mapper(Noise.NONE);
        mapper.update(scan(
                Pose.ORIGIN,
                0.5,
                bearing -> bearing > 0.2 ? Double.NaN : bearing < -0.2 ? 0.1 : Double.POSITIVE_INFINITY));
        SeenSpace seen = mapper.live().seen();
        assertThat(seen.contains(1, 0)).isTrue();
        assertThat(seen.contains(0.45, 0)).isFalse();
        assertThat(seen.contains(1, 0.4)).isFalse();
        assertThat(seen.contains(1, -0.4)).isFalse();
    }

    @Test
    void declaredErrorsAreTakenOffEachScan() {
        WorldMapper mapper = mapper(new Noise(0.1, 0, 0, 0.1, 0, 0));
        mapper.update(scan(Pose.ORIGIN, 0, bearing -> 2));
        SeenSpace seen = mapper.live().seen();
        // So much range error can hide a step, which costs 7 cm beyond the error and a corner's 3 cm.
        assertThat(seen.contains(1.77, 0)).isTrue();
        assertThat(seen.contains(1.84, 0)).isFalse();
        assertThat(seen.contains(Math.cos(HALF_VIEW - 0.08), Math.sin(HALF_VIEW - 0.08)))
                .isFalse();
    }

    @Test
    void anObstacleStaysWhileOutOfViewAndGoesWhenSeenFree() {
        WorldMapper mapper = mapper(Noise.NONE);
        Obstacles obstacles = mapper.live().obstacles();
        assertThat(mapper.update(scan(Pose.ORIGIN, POST))).isNotEmpty();
        mapper.update(scan(new Pose(0, 0, Math.PI), POST));
        mapper.update(scan(new Pose(2, -2, Math.PI / 2), POST));
        assertThat(obstacles.distance(1, 0.3, 3)).isCloseTo(0.8, within(0.015));
        Surroundings before = mapper.snapshot();
        repeat(mapper, scan(Pose.ORIGIN), 5);
        assertThat(obstacles.distance(1, 0.3, 3)).isEqualTo(3);
        assertThat(before.obstacles().distance(1, 0.3, 3)).isCloseTo(0.8, within(0.015));
        assertThat(before.seen().contains(2, 0.3)).isFalse();
    }

    @Test
    void knownAndMappedSurfacesAreNoNews() {
        assertThat(mapper(Noise.NONE, POST).update(scan(Pose.ORIGIN, POST))).isEmpty();
        WorldMapper mapper = mapper(Noise.NONE);
        mapper.update(scan(Pose.ORIGIN, POST));
        assertThat(mapper.update(scan(Pose.ORIGIN, POST))).isEmpty();
    }

    private static void repeat(WorldMapper mapper, Scan scan, int times) {
        for (int i = 0; i < times; i++) {
            mapper.update(scan);
        }
    }

    private static Noise slipping(Noise.Drift drift, Optional<Noise.Localisation> localiser) {
        return new Noise(0, 0, 0, 0, 0, 0, 0, 0, drift, localiser);
    }

    private static void advance(WorldMapper mapper, double time, Pose pose, double speed, Pose frame) {
        mapper.advance(time, new RobotState(pose.x(), pose.y(), pose.heading(), speed), frame);
    }

    private static Shape wallAt(double x) {
        return new Polygon(List.of(new Point(x, -3), new Point(x + 1, -3), new Point(x + 1, 3), new Point(x, 3)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 60, 90})
    void aCornerBetweenTwoBeamsIsNotSeenFree(double degrees) {
        var random = new SplittableRandom(3);
        for (int trial = 0; trial < 200; trial++) {
            double half = Math.toRadians(degrees) / 2;
            var tip =
                    new Pose(random.nextDouble(2.5, 2.99), random.nextDouble(-0.1, 0.1), random.nextDouble(-0.3, 0.3));
            Shape spike = new Polygon(Stream.of(
                            new Point(0, 0),
                            new Point(Math.cos(half), -Math.sin(half)),
                            new Point(Math.cos(half), Math.sin(half)))
                    .map(corner -> Frames.shifted(corner, tip))
                    .toList());
            WorldMapper mapper = mapper(Noise.NONE);
            mapper.update(scan(Pose.ORIGIN, spike));
            assertThat(mapper.live().seen().contains(tip.x(), tip.y()))
                    .as("the tip at %s", tip)
                    .isFalse();
        }
    }

    @Test
    void knownObstaclesInTheStartDiscAreNotSeenSpace() {
        SeenSpace seen = mapper(Noise.NONE, new Circle(-3.5, -4, 0.2)).live().seen();

        assertThat(seen.depth(-4, -4, 1)).isBetween(0.28, 0.3);
    }

    @Test
    void aStrayReturnIsNoObstacleButAThinPostBecomesOne() {
        WorldMapper mapper = mapper(Noise.NONE);
        for (int i = 0; i < 8; i++) {
            double stray = 1 + 0.2 * i;
            double strayAt = 4 * i * HALF_VIEW / 70;
            assertThat(mapper.update(scan(Pose.ORIGIN, 0, bearing -> Math.abs(bearing - strayAt) < 1e-6 ? stray : 9)))
                    .isEmpty();
        }

        repeat(mapper, scan(Pose.ORIGIN, new Circle(1.75, 0, 0.008)), 3);
        assertThat(mapper.live().obstacles().distance(1.75, 0, 1)).isLessThan(0.01);
    }

    @Test
    void aPointThatFloatsBehindAnEdgeIsNeitherAnObstacleNorProofOfFreeSpace() {
        WorldMapper mapper = mapper(Noise.NONE);
        repeat(mapper, scan(Pose.ORIGIN, 0, bearing -> bearing < -1e-6 ? 2 : bearing < 1e-6 ? 2.9 : 9), 5);

        assertThat(mapper.live().obstacles().distance(2.9, 0, 0.5)).isEqualTo(0.5);
        assertThat(mapper.live().seen().contains(2.7, 0.015)).isFalse();
        assertThat(mapper.live().seen().contains(2.7, 0.06)).isTrue();
    }

    @Test
    void noisyHitsSettleOnTheSurface() {
        WorldMapper mapper = mapper(new Noise(0.04, 0, 0, 0, 0, 0));
        var random = new SplittableRandom(4);
        for (int i = 0; i < 30; i++) {
            mapper.update(scan(Pose.ORIGIN, 0, bearing -> 1 / Math.cos(bearing) + random.nextDouble(-0.04, 0.04)));
        }

        assertThat(mapper.live().obstacles().distance(0, 0, 2) + ObstacleIndex.POINT_RADIUS)
                .isBetween(0.98, 1.01);
    }

    @Test
    void seenSpaceLapsesAsFastAsOdometryCanDriftAndOnlyWhileTheRobotDrives() {
        WorldMapper mapper = mapper(slipping(new Noise.Drift(0.02, 0.01), Optional.empty()));
        Pose start = new Pose(-4, -4, 0);
        for (int i = 0; i <= 100; i++) {
            advance(mapper, i * 0.05 - 5, start, 0, Pose.ORIGIN);
        }
        assertThat(mapper.live().seen().depth(-4, -4, 1)).isBetween(0.485, 0.5);

        for (int i = 1; i <= 60; i++) {
            advance(mapper, i * 0.05, start.compose(new Pose(i * 0.05, 0, 0)), 1, Pose.ORIGIN);
        }
        double drifted = 0.02 * 3 + 0.01 * 3 * 3 / 2;
        assertThat(mapper.live().seen().depth(-4, -4, 1)).isBetween(0.5 - 3 * drifted, 0.5 - drifted);
    }

    @Test
    void aJumpCarriesWhatWasSeenAlongAndTheSensorOutranksTheMap() {
        Shape glass = new Circle(0.8, 0.3, 0.05);
        WorldMapper mapper =
                mapper(slipping(Noise.Drift.NONE, Optional.of(new Noise.Localisation(0.15, 0, 1))), wallAt(2), glass);
        Surroundings world = mapper.live();
        advance(mapper, 0, Pose.ORIGIN, 0, Pose.ORIGIN);
        mapper.update(scan(Pose.ORIGIN, wallAt(2)));
        double depth = world.seen().depth(1.7, 0, 1);

        Pose jump = new Pose(0.14, 0, 0);
        advance(mapper, 0.05, jump, 0, jump);
        assertThat(world.seen().depth(1.84, 0, 1)).isCloseTo(depth, within(1e-9));
        assertThat(world.obstacles().distance(1.84, 0, 1)).isCloseTo(0.16, within(1e-9));

        mapper.update(scan(jump, wallAt(2.14)));
        assertThat(world.obstacles().distance(1.84, 0, 1)).isCloseTo(0.29, within(0.005));
        assertThat(world.obstacles().distance(0.8, 0.3, 1))
                .as("no surface explains it away")
                .isNegative();

        advance(mapper, 0.1, Pose.ORIGIN, 0, Pose.ORIGIN);
        assertThat(world.obstacles().distance(1.7, 0, 1)).isCloseTo(0.29, within(0.005));
    }

    @Test
    void aThinPostIsFoundThoughMostOfItsHitsFloat() {
        WorldMapper mapper = mapper(Noise.NONE);
        for (double range : new double[] {2.9, 2.2, 2.6, 1.5, 2.4, 2.8, 2.0, 2.7}) {
            mapper.update(scan(Pose.ORIGIN, 0, bearing -> Math.abs(bearing) < 1e-6 ? range : 9));
        }

        assertThat(mapper.live().obstacles().distance(1.5, 0, 1)).isNegative();
    }

    @Test
    void withRangeErrorTheFirstBeamPastAnEdgeProvesNothingBehindIt() {
        WorldMapper mapper = mapper(new Noise(0.02, 0, 0, 0, 0, 0));
        mapper.update(scan(Pose.ORIGIN, 0, bearing -> bearing < -1e-6 ? 2 : 9));

        assertThat(mapper.live().seen().contains(2.7, 0.015)).isFalse();
        assertThat(mapper.live().seen().contains(2.7, 0.06)).isTrue();
    }

    @Test
    void aPointThatWasHardlySeenGoesWhenTheRobotStandsOnItButAWallDoesNot() {
        WorldMapper glimpsed = mapper(Noise.NONE);
        WorldMapper studied = mapper(Noise.NONE);
        repeat(glimpsed, scan(Pose.ORIGIN, new Circle(1.75, 0, 0.008)), 3);
        repeat(studied, scan(Pose.ORIGIN, wallAt(1.75)), 5);
        List.of(glimpsed, studied).forEach(mapper -> advance(mapper, 1, new Pose(1.7, 0, 0), 0, Pose.ORIGIN));

        assertThat(glimpsed.live().obstacles().distance(1.7, 0, 1)).isEqualTo(1);
        assertThat(studied.live().obstacles().distance(1.7, 0, 1)).isLessThan(0.05);
    }

    @Test
    void withRangeErrorTheOutermostBeamsProveNothing() {
        WorldMapper mapper = mapper(new Noise(0.02, 0, 0, 0, 0, 0));
        mapper.update(scan(Pose.ORIGIN));

        assertThat(mapper.live().seen().depth(2.6 * Math.cos(HALF_VIEW - 0.03), 2.6 * Math.sin(HALF_VIEW - 0.03), 1))
                .isBetween(0.035, 2.6 * (0.03 - HALF_VIEW / 70));
    }

    @Test
    void scansThatAreMisplacedEachItsOwnWayNeverCoverAnObstacleBetweenThem() {
        var random = new SplittableRandom(5);
        for (int trial = 0; trial < 60; trial++) {
            WorldMapper mapper = mapper(new Noise(0, 0, 0.04, 0, 0, 0));
            Circle post = new Circle(random.nextDouble(0.3, 2), random.nextDouble(-0.3, 0.3), 0.02);
            for (int i = 0; i < 12; i++) {
                double turn = random.nextDouble(-0.8, 0.8);
                double way = random.nextDouble(2 * Math.PI);
                Scan truth = scan(new Pose(0, 0, turn), post);
                mapper.update(scan(
                        new Pose(0.04 * Math.cos(way), 0.04 * Math.sin(way), turn),
                        0,
                        bearing -> truth.range((int) Math.round((bearing + HALF_VIEW) / truth.bearingStep()))));
            }

            SeenSpace seen = mapper.live().seen();
            for (double way = 0; way < 2 * Math.PI; way += 0.3) {
                assertThat(seen.contains(post.x() + 0.019 * Math.cos(way), post.y() + 0.019 * Math.sin(way)))
                        .as("%s", post)
                        .isFalse();
            }

            assertThat(IntStream.range(-9, 9)
                            .anyMatch(i -> seen.contains(2.7 * Math.cos(0.1 * i), 2.7 * Math.sin(0.1 * i))))
                    .isTrue();
        }
    }

    @Test
    void aScanWhoseOriginIsInDoubtProvesThatMuchLess() {
        WorldMapper shifted = mapper(Noise.NONE);
        WorldMapper turned = mapper(Noise.NONE);
        shifted.update(scan(Pose.ORIGIN), 0.1, 0);
        turned.update(scan(Pose.ORIGIN), 0, 0.1);

        assertThat(shifted.live().seen().depth(1, 0, 1))
                .isBetween(Math.sin(HALF_VIEW) - 0.14, Math.sin(HALF_VIEW) - 0.1);
        assertThat(turned.live().seen().depth(1, 0, 1))
                .isBetween(Math.sin(HALF_VIEW - 0.14), Math.sin(HALF_VIEW - 0.1));
    }
}
