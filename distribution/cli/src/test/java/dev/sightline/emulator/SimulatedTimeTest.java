package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short drives apart from the others: in simulated time, a backlog on a busy machine cannot be waited out. */
class SimulatedTimeTest {
    private static final String NEAR_THE_GOAL = "mission.start={x: 4.4, y: 1.8, heading_deg: 90}";

    @Drive
    @ParameterizedTest
    @CsvSource({"rosbridge, ws, 0.5", "mavlink, udpout, 1.5"})
    void aSimulatorThatRunsSlowOrFastIsDrivenInItsOwnTime(String link, String scheme, double rate, @TempDir Path folder)
            throws Exception {
        try (Rig rig = new Rig(folder, "--link " + link, rate, Lane.with(List.of(NEAR_THE_GOAL)))) {
            assertThat(rig.arrive(Lane.over(rig.url(scheme), NEAR_THE_GOAL, "backend.simulated_time=true")))
                    .doesNotContain("runs fast");
        }
    }
}
