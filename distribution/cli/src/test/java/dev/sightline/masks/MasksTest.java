package dev.sightline.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.Part;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.testing.Contracts;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import dev.sightline.mission.RunResult;
import dev.sightline.scenario.Scenario;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasksTest {
    private final Workspace files;

    MasksTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    /** A mask of 10 cm cells over the room, white but for a grey from x = 3 to 4 and y = 0 to {@code top}. */
    private Path mask(int grey, double top) {
        var image = new StringBuilder("P2 80 50 255");
        for (int row = 49; row >= 0; row--) {
            for (int column = 0; column < 80; column++) {
                image.append(' ').append(column / 10 == 3 && row < 10 * top ? grey : 255);
            }
        }
        files.write("mask.pgm", image.toString());
        return files.write(
                "mask.yaml",
                "{image: mask.pgm, mode: scale, resolution: 0.1, origin: [0, 0, 0], negate: 0, occupied_thresh: 1.0, free_thresh: 0.0}");
    }

    private Scenario with(String part, boolean inPlanner) {
        return files.load(
                "world: {known: []}",
                "controller: {constraints: [" + part + ", collision-cbf]}",
                inPlanner ? "planner: {constraints: [" + part + ", collision-cbf, sight]}" : "{}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBodyStaysOutOfAKeepoutZoneWhetherOrNotThePlanDoes(boolean inPlanner) {
        mask(0, 2.5);
        RunResult result = Missions.drive(with("{type: keepout-mask, file: mask.yaml}", inPlanner));

        assertThat(Missions.states(result))
                .allMatch(at ->
                        Math.hypot(Math.max(0, Math.abs(at.x() - 3.5) - 0.5), Math.max(0, at.y() - 2.5)) > 0.25);
        assertThat(result.summary().isSuccess() || !inPlanner).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | '' | 0.3",
                "false | '' | 0.3",
                "true | , limits: absolute, base: 0, multiplier: 0.005 | 0.35"
            })
    void theLimitHoldsInASpeedZoneAndOnlyThere(boolean inPlanner, String keys, double limit) {
        mask(77, 5);
        RunResult result = Missions.drive(with("{type: speed-mask, file: mask.yaml" + keys + "}", inPlanner));

        assertThat(result.summary().outcome()).isEqualTo(Outcome.REACHED);
        assertThat(Missions.states(result))
                .anyMatch(at -> at.speed() > 0.9)
                .filteredOn(at -> at.x() >= 3 && at.x() <= 4)
                .isNotEmpty()
                .allMatch(at -> at.speed() <= limit && at.speed() > limit - 0.1);
    }

    @Test
    void mistakesAreNamed() {
        mask(77, 5);
        assertThatThrownBy(() -> with("{type: keepout-mask, file: none.yaml}", false))
                .hasMessageContainingAll("controller.constraints[0]", "none.yaml", "no such file");
        assertThatThrownBy(() -> with("{type: speed-mask, file: mask.yaml, base: 50}", false))
                .hasMessageContaining("value 70 the limit -20");
    }

    @ParameterizedTest
    @CsvSource({"keepout-mask, 0", "speed-mask, 77"})
    void theyPassTheContractKit(String type, int grey) {
        mask(grey, 2.5);
        Part<BarrierConstraint> part = with("{type: " + type + ", file: mask.yaml}", false)
                .spec()
                .controller()
                .nested(BarrierConstraint.class)
                .get(0);
        assertThat(part.type()).isEqualTo(type);
        Contracts.checkConstraint(part::create);
    }
}
