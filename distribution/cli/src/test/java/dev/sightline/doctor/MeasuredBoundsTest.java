package dev.sightline.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.sightline.api.Context;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.assembly.Stack;
import dev.sightline.fixtures.Invocation;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.YamlReader;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Registry;
import dev.sightline.sim.BaseErrors;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code doctor --drive} on the base that the emulator serves, without the link, so that it needs no real time. */
class MeasuredBoundsTest {
    private static final Path YARD = Path.of("../../examples/rover-yard.yaml");
    private static final Scenario SCENARIO = Scenario.load(List.of(YARD), List.of(), Registry.load(List.of()));

    /** A command to the emulator waits up to this long for its next step, so no true delay is resolved finer, s. */
    private static final double EMULATOR_STEP = 0.02;

    private static Scenario with(String... assignments) {
        return SCENARIO.with(Stream.of(assignments)
                .map(text -> KeyPath.assignment(text, Location.option("--set")))
                .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | {delay: 0.15, lag: 0.3, speed: 0.2}                                | {max_accel: 0.8}
            2 | {delay: 0.07, lag: 0.15, speed: 0.05, actuation: 0.1}              | {max_yaw_accel: 4}
            3 | {delay: 0.4, lag: 0.6, speed: 0.3, localisation: {position: 0.05}} | {max_speed: 1.5, max_accel: 0.5}
            4 | {delay: 0.1, lag: 0.1, speed: 0.1}                                 | {min_turn_radius: 0.6}
            """)
    void theBoundsCoverTheTrueOnesAndAreAtMostTwiceAsLoose(int firstSeed, String noise, String robot) {
        Scenario scenario = with("noise=" + noise, "robot=" + robot);
        assertAll(IntStream.range(0, Integer.getInteger("seeds", 1))
                .mapToObj(i -> () -> assertMeasured(scenario.withSeed(firstSeed + i))));
    }

    private static void assertMeasured(Scenario truth) {
        BaseErrors base =
                new Stack(truth.spec()).backend().service(BaseErrors.class).orElseThrow();

        Doctor.Measurement measurement = new Doctor(truth, warning -> {}).drive();

        assertThat(measurement.findings()).noneMatch(Finding::problem);
        Context measured = truth.with(
                        List.of((Node.Mapping) YamlReader.parse(measurement.overlay(), Location.option("doctor"))))
                .context();
        assertThat(measured.noise().delay()).isBetween(base.delay(), 2 * Math.max(EMULATOR_STEP, base.delay()));
        assertCovers(measured.noise().lag(), Math.max(base.speedLag(), base.yawLag()));
        assertCovers(measured.noise().speed(), Math.max(Math.abs(base.speedGain() - 1), Math.abs(base.yawGain() - 1)));
        assertCovers(truth.context().robot().maxAccel(), measured.robot().maxAccel());
        if (truth.context().noise().actuation() > 0) {
            assertCovers(measured.noise().actuation(), truth.context().noise().actuation());
            assertCovers(truth.context().robot().maxYawAccel(), measured.robot().maxYawAccel());
        }
    }

    private static void assertCovers(double bound, double value) {
        assertThat(bound).isBetween(value, 2 * value);
    }

    @Test
    void theOverlayAloneGoesToStdout() {
        Invocation doctor = Invocation.of("doctor", "--drive", YARD);
        assertThat(doctor.status()).isZero();
        assertThat(doctor.out()).startsWith("# Measured").contains("  speed: 0\n", "  # range: 0\n");
        assertThat(doctor.err()).contains("the scans show 100% of each turn");
    }

    @Test
    void itDoesNotDriveWithoutRoom() {
        assertThatThrownBy(() -> new Doctor(with("mission.start_clear_radius=0.6"), warning -> {}).drive())
                .hasMessageContaining(
                        "needs 0.75 m clear all round mission.start, but mission.start_clear_radius is 0.6 m");
        assertThatThrownBy(() -> new Doctor(with("mission.start.x=0.5"), warning -> {}).drive())
                .hasMessageContaining("a wall or a known obstacle leaves 0.5 m");
        assertThatThrownBy(() -> new Doctor(
                                with("world.hidden=[{type: circle, x: 0.4, y: 2.5, radius: 0.1}]"), warning -> {})
                        .drive())
                .hasMessageContaining("the sensor sees something");
    }

    @Test
    void theSimulatorHasNoLinkToExamine() {
        Invocation doctor = Invocation.of("doctor", YARD);
        assertThat(doctor.status()).isEqualTo(2);
        assertThat(doctor.err()).contains("backend.type: rosbridge or mavlink");
    }
}
