package dev.sightline.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.Workspace;
import dev.sightline.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short form of the soak. It leaves out the heap and the cycle time, which need hours and a quiet machine. */
class SoakTest {
    @Test
    void minutesOfGoalsAmongObstaclesThatComeAndGo() {
        Scenario office = Scenario.load(
                List.of(
                        Workspace.ROOT.resolve("examples/office.yaml"),
                        Workspace.ROOT.resolve("examples/real-base.yaml"),
                        Workspace.ROOT.resolve("examples/soak.yaml")),
                List.of(),
                Workspace.BUILT_IN);
        List<String> misses = new ArrayList<>();
        SoakResult result = new Soak(office, 0.07, period -> {}, misses::add).run();

        assertThat(result.cutShort()).isEmpty();
        assertThat(result.minClearance()).isPositive();
        assertThat(misses).isEmpty();
        assertThat(result.reached()).isGreaterThan(3);
    }

    @ParameterizedTest
    @CsvSource({"0, 11.9, 1.19, true", "1, 10, 1, false", "0, 12.1, 1, false", "0, 10, 1.21, false"})
    void itPassesOnlyWithinEveryLimit(int missed, double heap, double millis, boolean passes) {
        var steady = new SoakPeriod(1, 50, 0, 1, 9, 9, 10, 1);
        var result = new SoakResult(
                List.of(steady, steady, new SoakPeriod(3, 50, missed, 0, 0, 0, heap, millis)), 0.1, Optional.empty());

        assertThat(result.hasPassed()).isEqualTo(passes);
    }
}
