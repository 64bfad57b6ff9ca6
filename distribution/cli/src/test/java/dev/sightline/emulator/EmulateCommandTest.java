package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmulateCommandTest {
    @TempDir
    Path folder;

    private List<String> arguments(String switches) {
        return Stream.concat(
                        Stream.of("emulate", Lane.FILE.toString(), "--out", folder.toString()),
                        Stream.of(switches.split(" ")))
                .toList();
    }

    @Drive
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsItsFileCurrentAndEndsCleanlyOnSigterm() throws Exception {
        Path output = folder.resolve("output.txt");
        Path truth = folder.resolve("trajectory.csv");
        Process emulator = Lane.launch(List.of(), arguments("--link rosbridge --port 0"), output);
        try {
            Lane.await("the emulator", () -> Files.readString(output).contains("listening") || !emulator.isAlive());
            assertThat(output).content().contains("listening on ws://127.0.0.1:");
            Lane.await("rows", () -> TruthRow.readAll(truth).size() > 3);
            emulator.destroy();
            assertThat(emulator.waitFor()).isZero();
        } finally {
            emulator.destroyForcibly();
        }
        assertThat(output).content().contains("touched nothing").doesNotContain("SLF4J", "Exception");
        assertThat(truth)
                .content()
                .startsWith("t,x,y,heading,speed,yaw_rate\n0.000000,1.200000,1.100000,")
                .endsWith("\n");
    }

    @Drive
    @ParameterizedTest
    @CsvSource({
        "--link ros --port 0, rosbridge or mavlink",
        "--link mavlink --port 70000, --port",
        "--link rosbridge --port 0 --fault px4, needs --link mavlink",
        "--link mavlink --port 0 --fault stale@1, stale-pose"
    })
    void aBadSwitchIsBadInput(String switches, String error) {
        Lane.Ending ending = Lane.execute(arguments(switches));
        assertThat(ending.status()).isEqualTo(2);
        assertThat(ending.text()).contains(error);
    }

    @Drive
    @ParameterizedTest
    @ValueSource(strings = {"rosbridge", "mavlink"})
    void aPortInUseIsNamed(String link) throws IOException {
        try (ServerSocket taken =
                new ServerSocket(0, 1, ProtocolServer.loopback(0).getAddress())) {
            Lane.Ending ending = Lane.execute(arguments("--link " + link + " --port " + taken.getLocalPort()));
            assertThat(ending.status()).isEqualTo(2);
            assertThat(ending.text()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }
}
