package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.testing.Contracts;
import dev.sightline.scenario.StackSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two sensors on each link, and the contract kit on the links and their sensors. */
class SeveralSensorsTest {
    /** The kit's robot, in an empty room. */
    private static final String[] KIT = {
        "world={bounds: [0, 0, 10, 10], known: [], hidden: []}",
        "mission.start={x: 1.5, y: 1.5, heading_deg: 0}",
        "sensor={fov_deg: 70, range: 3, min_range: 0}"
    };

    @TempDir
    Path folder;

    /** The rear sensor comes first, so a link that served only one would leave the robot blind ahead. */
    @Drive
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rosbridge | ws  | type: laser-scan, topic: /rear, no_return: rep117 | type: depth-image, min_range: 0.3, max_height: 0.3, max_rate: 10
            mavlink   | tcp | component: 158                                    | component: 196
            """)
    void eachSensorHasItsOwnMessagesAndMount(String link, String scheme, String rear, String front) throws Exception {
        String sensors = "sensors=[{fov_deg: 60, range: 2, mount: {x: -0.1, heading_deg: 180}, " + rear
                + "}, {fov_deg: 80, range: 3, " + front + "}]";
        try (Rig rig = new Rig(folder, "--link " + link, "backend.type=" + link, sensors)) {
            rig.arrive(Lane.over(rig.url(scheme), sensors));
        }
    }

    @Test
    void twoSensorsOnTheSameMessagesAreRefused() {
        String sensors = "sensors=[{fov_deg: 60, range: 2}, {fov_deg: 80, range: 3}]";

        assertThatThrownBy(() -> Lane.with(List.of("backend.type=mavlink", sensors)))
                .hasMessageContainingAll("sensors[1]", "its own component");
        assertThatThrownBy(() -> Lane.with(List.of("backend.type=rosbridge", sensors)))
                .hasMessageContainingAll("sensors[1]", "/scan is named twice");
    }

    @Drive
    @ParameterizedTest
    @CsvSource({"rosbridge, ws", "mavlink, tcp"})
    void theLinksKeepTheContract(String link, String scheme) throws Exception {
        try (Rig rig = new Rig(folder, "--link " + link, KIT)) {
            Contracts.checkBackend(
                    Lane.with(Lane.over(rig.url(scheme), "backend.fail_safe={late_command: 1, pose_timeout: 2}"))
                            .spec()
                            .backend()::create);
        }
    }

    @Drive
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rosbridge | ws  | {type: laser-scan}
            rosbridge | ws  | {type: depth-image, max_height: 0.2, min_height: 0.1, max_rate: 10}
            mavlink   | tcp | {type: obstacle-distance}
            mavlink   | tcp | {type: proximity, beam_width_deg: 45, no_return: max-distance}
            """)
    void theirSensorsKeepIt(String link, String scheme, String sensor) throws Exception {
        String view = sensor.contains("proximity") ? "sensor.fov_deg=360" : "seed=1";
        String[] shared = Stream.concat(Stream.of(KIT), Stream.of("backend.type=" + link, "sensor=" + sensor, view))
                .toArray(String[]::new);
        try (Rig rig = new Rig(folder, "--link " + link, shared)) {
            StackSpec spec = Lane.with(Lane.over(rig.url(scheme), shared)).spec();
            Contracts.checkSensor(spec.sensors().get(0)::create, spec.backend()::create);
        }
    }
}
