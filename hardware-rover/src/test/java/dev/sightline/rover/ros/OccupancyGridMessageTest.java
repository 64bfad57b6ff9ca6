package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.api.internal.link.ReceivedMap;
import dev.sightline.rover.drive.Fixtures;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OccupancyGridMessageTest {
    private static ReceivedMap read(String frame, String data) throws IOException {
        String message = """
                {"header": {"frame_id": "%s"}, "data": %s, "info": {"resolution": 0.05000000074505806, "width": 3, "height": 2,
                 "origin": {"position": {"x": -1, "y": 2, "z": 0}, "orientation": {"x": 0, "y": 0, "z": 1, "w": 0}}}}""";
        return OccupancyGridMessage.read(
                new ObjectMapper().readTree(message.replaceFirst("%s", frame).replaceFirst("%s", data)),
                "map",
                RosbridgeSettings.UnknownCells.BLOCKED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0, 100, -1, 20, 50, 70]", "\"AGT/FDJG\""})
    void percentagesBecomeFreeOccupiedOrUnknown(String data) throws IOException {
        ReceivedMap map = read("/map", data);
        assertThat(map.occupied().stream()).containsExactly(1, 5);
        assertThat(map.unknown().stream()).containsExactly(2, 4);
        assertThat(map.resolution()).isEqualTo(0.05);
        Fixtures.assertNear(map.origin(), -1, 2, Math.PI);
    }

    @Test
    void aMapOfAnotherFrameOrSizeIsRefused() {
        assertThatThrownBy(() -> read("odom", "[0, 0, 0, 0, 0, 0]")).hasMessageContaining("backend.tf.map_frame");
        assertThatThrownBy(() -> read("map", "[0, 0]")).hasMessageContaining("2 cells for 3 x 2");
        assertThatThrownBy(() -> read("map", "[0, 0, null, 0, 0, 0]")).hasMessageContaining("not a list of bytes");
    }
}
