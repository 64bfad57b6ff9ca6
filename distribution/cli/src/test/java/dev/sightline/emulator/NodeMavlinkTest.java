package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A mission against a rover that speaks through npm's node-mavlink. The Maven profile of that name turns it on. */
@EnabledIfSystemProperty(named = "sightline.node-mavlink", matches = ".+")
class NodeMavlinkTest {
    /** The lane, as that rover sees it: north is y, east is x, and yaw is clockwise from north. */
    private static final String WORLD = """
            {"start": {"north": 1.1, "east": 1.2, "yaw": 1.117011}, "radius": 0.2, "accel": 2,
             "disc": {"north": 2, "east": 3, "radius": 0.15}}""";

    @Drive
    @Test
    void drivesRoundAnObstacleThatOnlyThePeerKnows(@TempDir Path out) throws Exception {
        Process peer = new ProcessBuilder("node", System.getProperty("sightline.node-mavlink"), WORLD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader said = peer.inputReader(StandardCharsets.UTF_8)) {
            String port = said.readLine();
            assertThat(port)
                    .as("the peer's port; run npm ci in its folder first")
                    .isNotNull();
            Lane.Ending ending = Lane.execute(Lane.runArguments(
                    out,
                    Lane.over(
                            "udpout://127.0.0.1:" + port,
                            "backend.arm=true",
                            "backend.enter_guided=true",
                            "backend.odometry_frame=map")));
            peer.getOutputStream().close();
            JsonNode account = new ObjectMapper().readTree(said.readLine());
            System.out.println("node-mavlink's account: " + account);

            assertThat(ending.status()).as(ending.text()).isZero();
            assertThat(ending.text()).doesNotContain("dropped");
            assertThat(account.path("commands"))
                    .map(JsonNode::asText)
                    .containsSubsequence("mode 15", "arm", "disarm", "mode 4");
            assertThat(account.path("streams")).map(JsonNode::asInt).contains(30, 32);
            assertThat(account.path("heartbeats").asInt()).isGreaterThan(1);
            assertThat(account.path("unusable").asInt(-1)).isZero();
            assertThat(account.path("finalZeros").asInt()).isGreaterThanOrEqualTo(5);
            assertThat(account.path("clearance").asDouble()).isPositive();
            assertThat(account.path("speed").asDouble(-1)).isZero();
            assertThat(Math.hypot(
                            account.path("east").asDouble() - 4.4,
                            account.path("north").asDouble() - 2.7))
                    .isLessThan(0.4);
        } finally {
            peer.destroyForcibly();
        }
    }
}
