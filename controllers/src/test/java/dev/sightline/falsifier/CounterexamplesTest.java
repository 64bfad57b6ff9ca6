package dev.sightline.falsifier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.ErrorMode;
import dev.sightline.sim.SimPlugin;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Missions that a filter fails if it rounds the delay, derates only its backup, or lets its margin ratchet inwards. */
class CounterexamplesTest {
    private static final Robot SLOW = new Robot(0.25, 1, 0.5, 1.5, 0);
    private static final Shape AHEAD = box(4, -3, 5, 3);

    private static Shape box(double minX, double minY, double maxX, double maxY) {
        return new Polygon(
                List.of(new Point(minX, minY), new Point(maxX, minY), new Point(maxX, maxY), new Point(minX, maxY)));
    }

    private static Noise base(double actuation, double delay, double lag, double speed) {
        return new Noise(0, 0, 0, 0, actuation, delay, lag, speed, Noise.Drift.NONE, Optional.empty());
    }

    private static ShortMission mission(
            Robot robot,
            Noise noise,
            double clearRadius,
            List<Shape> known,
            List<Shape> hidden,
            Adversary adversary,
            long seed) {
        Context context = Context.of(
                robot,
                FieldOfView.fromDegrees(70, 3),
                noise,
                new Mission(Pose.ORIGIN, new Goal(7, 5, 0.1), clearRadius, 9),
                0.05,
                seed);
        return new ShortMission(
                context,
                ErrorMode.WORST,
                new SimPlugin.SensorSettings(0.5, 0, 0),
                known,
                hidden,
                adversary,
                0.3,
                new Point(8, 0),
                0,
                true,
                0.4,
                Double.POSITIVE_INFINITY);
    }

    private static ShortMission atWall(Robot robot, Noise noise, Adversary adversary, long seed) {
        return mission(robot, noise, 1, List.of(), List.of(AHEAD), adversary, seed);
    }

    private static void assertStopsJustShort(LongFunction<ShortMission> missions) {
        for (long seed = 1; seed <= 6; seed++) {
            ShortMission.Result result = missions.apply(seed).run();
            assertThat(result.isViolation()).as("seed %d: %s", seed, result).isFalse();
            assertThat(result.clearance()).as("seed %d comes near", seed).isLessThan(0.12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.07, 0.12})
    void aDelayOfNoWholeNumberOfPeriods(double delay) {
        assertStopsJustShort(seed -> atWall(SLOW, base(0, delay, 0, 0), Adversary.RAM, seed));
    }

    @Test
    void aNominalControllerThatBrakesHarderThanAWeakBaseCan() {
        assertStopsJustShort(
                seed -> atWall(new Robot(0.25, 2, 3, 1.5, 0), base(0.2, 0, 0, 0), Adversary.BRAKE_LATE, seed));
    }

    @Test
    void aWallFollowerWithAHeadingErrorInALargeStartDisc() {
        var askew = new Noise(0, 0, 0, Math.toRadians(2), 0, 0);
        assertStopsJustShort(
                seed -> mission(SLOW, askew, 4, List.of(box(-1, -1, 7, -0.35)), List.of(), Adversary.SCRAPE, seed));
    }

    @Test
    void aBaseThatRunsFastAndLagsAsDeclared() {
        assertStopsJustShort(seed -> atWall(SLOW, base(0, 0.1, 0.2, 0.1), Adversary.RAM, seed));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1, noise.speed (0.0)", "0.4, 0, noise.lag (0.0 s)"})
    void aBaseThatBreaksItsBoundsIsStoppedAndTheBoundIsNamed(double lag, double speed, String key) {
        List<ShortMission.Result> results = LongStream.rangeClosed(1, 6)
                .mapToObj(seed ->
                        atWall(SLOW, base(0, 0.1, 0, 0), Adversary.RAM, seed).runOn(base(0, 0.1, lag, speed)))
                .toList();

        assertThat(results).allMatch(result -> result.clearance() > 0);
        assertThat(results.stream().flatMap(result -> result.fault().stream()))
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message)
                        .containsPattern("speed was \\d\\.\\d\\d m/s when told")
                        .contains(key));
    }

    /** The way straight on from the bend runs into the outer wall. */
    @ParameterizedTest
    @ValueSource(doubles = {1.4, 1.7, 2})
    void aHoldInABend(double from) {
        Context context = Context.of(
                new Robot(0.25, 1.5, 1, 1.5, 0),
                FieldOfView.fromDegrees(200, 3),
                Noise.NONE,
                new Mission(Pose.ORIGIN, new Goal(7, 5, 0.1), 1, 5),
                0.05,
                1);
        ShortMission.Result result = new ShortMission(
                        context,
                        ErrorMode.WORST,
                        new SimPlugin.SensorSettings(1, 0, 0),
                        List.of(box(1.55, -3, 2, 5)),
                        List.of(),
                        Adversary.TRACK,
                        0,
                        new Point(8, 0),
                        0.8,
                        false,
                        0.4,
                        from)
                .run();

        assertThat(result.isViolation()).as("%s", result).isFalse();
        assertThat(result.driven()).isGreaterThan(1.5);
    }
}
