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
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
        assertThat(seen.depth(2.8, 0, 2)).isBetween(0.185, 0.2 + 1e-9);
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
        assertThat(seen.contains(1.85, 0)).isTrue();
        assertThat(seen.contains(1.95, 0)).isFalse();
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
        mapper.update(scan(Pose.ORIGIN));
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
}
