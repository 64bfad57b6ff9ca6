package dev.sightline.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.Workspace;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RehearsalTest {

    @ParameterizedTest
    @ValueSource(strings = {"rover-jackal.yaml", "rover-ardupilot.yaml"})
    void aRoversStackDrivesThroughTheImaginedRoom(String overlay) {
        Path examples = Workspace.ROOT.resolve("examples");
        Scenario scenario = Scenario.load(
                List.of(examples.resolve("rover-yard.yaml"), examples.resolve(overlay)), List.of(), Workspace.BUILT_IN);

        assertThat(new Rehearsal(scenario.spec()).drive()).isGreaterThan(2);
    }
}
