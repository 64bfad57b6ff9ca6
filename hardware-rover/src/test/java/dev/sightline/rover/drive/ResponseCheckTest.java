package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseCheckTest {
    @ParameterizedTest
    @CsvSource({"0.1, 0, 1", "0.1, 0.1, 0", "0, 0, 0"})
    void warnsOnceAndOnlyOfARoverThatWasToldToMoveAndDidNot(double commanded, double reported, int count) {
        Telemetry telemetry = new Telemetry("test://", Fixtures.LIMITS, Fixtures.context());
        List<String> warnings = new ArrayList<>();
        telemetry.warnTo(warnings::add);
        ResponseCheck check = new ResponseCheck(telemetry, 0.05);
        for (int cycle = 0; cycle < 100; cycle++) {
            check.observe(new Command(commanded, 0), new Odometry(cycle, Pose.ORIGIN, reported, 0));
        }
        assertThat(warnings).hasSize(count);
    }
}
