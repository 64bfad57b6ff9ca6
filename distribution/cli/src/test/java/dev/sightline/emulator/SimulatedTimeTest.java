package dev.sightline.emulator;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * In simulated time a backlog on a busy machine cannot be seen, so these short drives run slow and declare a long
 * delay. Fast clocks are tested with supplied time.
 */
class SimulatedTimeTest {
    private static final String NEAR_THE_GOAL = "mission.start={x: 4.4, y: 2.15, heading_deg: 90}";

    @Drive
    @ParameterizedTest
    @CsvSource({"rosbridge, ws", "mavlink, udpout"})
    void aSimulatorThatRunsSlowIsDrivenInItsOwnTime(String link, String scheme, @TempDir Path folder) throws Exception {
        try (Rig rig = new Rig(folder, "--link " + link, 0.5, Lane.with(List.of(NEAR_THE_GOAL)))) {
            rig.arrive(Lane.over(rig.url(scheme), NEAR_THE_GOAL, "backend.simulated_time=true", "noise.delay=0.6"));
        }
    }
}
