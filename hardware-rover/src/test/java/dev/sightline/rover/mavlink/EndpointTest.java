package dev.sightline.rover.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.SetupException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
    @ParameterizedTest
    @CsvSource({
        "udpin://127.0.0.1:14550, udpin, 127.0.0.1, 14550",
        "tcp://[::1]:5760, tcp, [::1], 5760",
        "serial:///dev/ttyACM0:921600, serial, /dev/ttyACM0, 921600",
        "serial://COM3?baud=57600, serial, COM3, 57600",
        "serial:///dev/serial/by-path/usb-0:1.2-port0, serial, /dev/serial/by-path/usb-0:1.2-port0, 115200"
    })
    void takesUrlsApart(String url, String scheme, String place, int number) {
        assertThat(Endpoint.parse(url)).isEqualTo(new Endpoint(scheme, place, number));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "udp://localhost:14550",
                "tcp://localhost",
                "udpin://:14550",
                "udpout://localhost:70000",
                "serial://",
                ""
            })
    void aBadUrlListsTheForms(String url) {
        assertThatThrownBy(() -> Endpoint.parse(url))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("udpout://host:port");
    }
}
