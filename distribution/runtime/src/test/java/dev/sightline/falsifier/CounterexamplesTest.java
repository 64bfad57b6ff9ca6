package dev.sightline.falsifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Missions that each break the guarantee if one plausible mistake is made. */
class CounterexamplesTest {
    private static final String SLOW = "{radius: 0.25, max_speed: 1, max_accel: 0.5, max_yaw_rate: 1.5}";
    private static final Keys ROOM = Keys.of("bounds", "[-6, -6, 8, 6]");
    private static final Keys AT_WALL = Keys.of("robot", SLOW)
            .with("sensor", "{fov_deg: 70, range: 3}")
            .with("world", ROOM.with("hidden", box(4, -3, 5, 3)))
            .with("mission", MissionDraw.mission(1, 9))
            .with("backend", MissionDraw.simulator("worst"))
            .with("planner", "{type: blind, curvature: 0}");

    private static String box(double minX, double minY, double maxX, double maxY) {
        return "[{type: polygon, points: [[%1$s, %2$s], [%3$s, %2$s], [%3$s, %4$s], [%1$s, %4$s]]}]"
                .formatted(minX, minY, maxX, maxY);
    }

    private static ShortMission mission(Keys scenario, Adversary adversary, TickFaults ticks, ScanFaults scans) {
        return new ShortMission(
                scenario,
                new HostilePlugin.Hostility(adversary, 0.3, 8, 0),
                ShortMission.Entry.NAVIGATION,
                ticks,
                scans);
    }

    private static ShortMission mission(Keys scenario, Adversary adversary, long seed) {
        return mission(scenario.with("seed", seed), adversary, TickFaults.NONE, ScanFaults.NONE);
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
        assertStopsJustShort(seed -> mission(AT_WALL.with("noise.delay", delay), Adversary.RAM, seed));
    }

    @Test
    void aNominalControllerThatBrakesHarderThanAWeakBaseCan() {
        Keys weak =
                AT_WALL.with("robot.max_speed", 2).with("robot.max_accel", 3).with("noise.actuation", 0.2);
        assertStopsJustShort(seed -> mission(weak, Adversary.BRAKE_LATE, seed));
    }

    @Test
    void aWallFollowerWithAHeadingErrorInALargeStartDisc() {
        Keys askew = AT_WALL.with("noise.heading_deg", 2)
                .with("mission.start_clear_radius", 4)
                .with("world", ROOM.with("known", box(-1, -1, 7, -0.35)));
        assertStopsJustShort(seed -> mission(askew, Adversary.SCRAPE, seed));
    }

    @Test
    void aBaseThatRunsFastAndLagsAsDeclared() {
        Keys lagging = AT_WALL.with("noise", "{delay: 0.1, lag: 0.2, speed: 0.1}");
        assertStopsJustShort(seed -> mission(lagging, Adversary.RAM, seed));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1, noise.speed (0.0)", "0.4, 0, noise.lag (0.0 s)"})
    void aBaseThatBreaksItsBoundsIsStoppedAndTheBoundIsNamed(double lag, double speed, String key) {
        List<ShortMission.Result> results = LongStream.rangeClosed(1, 6)
                .mapToObj(seed -> mission(AT_WALL.with("noise.delay", 0.1), Adversary.RAM, seed))
                .map(mission ->
                        mission.runOn(mission.scenario().with("noise.lag", lag).with("noise.speed", speed)))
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
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void ticksThatGoBadInABend(TickFaults.Flaw flaw) {
        Keys bend = AT_WALL.with("robot.max_speed", 1.5)
                .with("robot.max_accel", 1)
                .with("sensor", "{fov_deg: 200, range: 3, beam_spacing_deg: 1}")
                .with("world", ROOM.with("known", box(1.55, -3, 2, 5)))
                .with("mission.time_limit", 5)
                .with("planner.curvature", 0.8)
                .with("controller.constraints", "[]");
        for (double from : new double[] {1.4, 1.7, 2}) {
            ShortMission.Result result = mission(bend, Adversary.TRACK, TickFaults.lasting(flaw, from), ScanFaults.NONE)
                    .run();

            assertThat(result.isViolation()).as("from %s s: %s", from, result).isFalse();
            assertThat(result.driven()).isGreaterThan(1.5);
        }
    }

    /** The post is outside the stated disc, and inside the disc that holds the body. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void aLongNoseVouchesForNothingBehindTheTail(double clearRadius) {
        Keys car = AT_WALL.with("robot.radius", "")
                .with("robot.footprint", "[[0.65, 0.25], [-0.15, 0.25], [-0.15, -0.25], [0.65, -0.25]]")
                .with("robot.max_reverse_speed", 0.4)
                .with("world", ROOM.with("hidden", "[{type: circle, x: -0.55, y: 0, radius: 0.1}]"))
                .with("mission.start_clear_radius", clearRadius);

        ShortMission.Result result = mission(car, Adversary.BACK, 1).run();

        assertThat(result.isViolation()).as("%s", result).isFalse();
        assertThat(result.driven()).as("it uses the disc").isBetween(clearRadius / 4, clearRadius / 2);
    }
}
