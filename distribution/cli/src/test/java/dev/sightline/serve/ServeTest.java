package dev.sightline.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.Invocation;
import dev.sightline.fixtures.ServeProcess;
import dev.sightline.fixtures.StalledTerminal;
import dev.sightline.fixtures.Workspace;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ServeTest {
    private static final String GOAL = "{\"x\": 6, \"y\": 2}";

    private static HttpResponse<String> dated(ServeProcess serve, String sent) throws Exception {
        return serve.post("goal", GOAL, "Authorization", serve.authorization(), "Sightline-Sent", sent);
    }

    @Test
    void onlyTheTokenCommandsAndTheLogsSurviveAKill(@TempDir Path folder) throws Exception {
        var files = new Workspace(folder);
        Path room = files.write("room.yaml", Workspace.ROOM.replaceAll("  goal:.*\n", ""));
        List<String> arguments =
                List.of(room.toString(), "--out", folder.resolve("logs").toString());
        try (var serve = new ServeProcess(folder.resolve("console"), arguments)) {
            assertThat(serve.page().getHost()).isEqualTo("127.0.0.1");
            assertThat(serve.post("goal", GOAL, "Accept", "*/*").statusCode()).isEqualTo(401);
            assertThat(serve.post("goal", GOAL, "Authorization", "Bearer 00").statusCode())
                    .isEqualTo(401);
            assertThat(serve.post("goal", GOAL, "Authorization", serve.authorization(), "Origin", "http://127.0.0.1:1")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(serve.command("goal", "{\"x\": 6}").body()).contains("y: missing");
            assertThat(serve.command("goal", "{\"x\": 60, \"y\": 2}").body()).contains("out of bounds");
            assertThat(serve.command("goal", "x=6").statusCode()).isEqualTo(400);
            assertThat(Invocation.of("serve", room, "--out", folder.resolve("logs"))
                            .err())
                    .contains("another serve");
            assertThat(serve.status().path("route").asInt()).isZero();
            assertThat(serve.status().at("/robot/x").asDouble()).isEqualTo(1);

            serve.command("goal", GOAL);
            assertThat(serve.command("goal", "{\"x\": 6, \"y\": 2, \"waypoints\": [{\"x\": 1.5, \"y\": 2}]}")
                            .statusCode())
                    .isEqualTo(202);
            serve.await(status -> status.at("/waypoints/0/state").asText().equals("passed"));
            String beforeStop = serve.status().path("uptime").asText();
            serve.command("stop", "");
            assertThat(dated(serve, beforeStop).statusCode()).isEqualTo(409);
            assertThat(dated(serve, "NaN").body()).contains("Sightline-Sent: expected seconds");
            double stopped = serve.await(
                            status -> status.path("outcome").asText().equals("interrupted"))
                    .path("t")
                    .asDouble();
            serve.await(status -> status.path("t").asDouble() > stopped + 0.2);
        }
        String events = files.read("logs/events.jsonl");
        assertThat(events)
                .containsSubsequence(
                        "started",
                        "route 1 from HTTP",
                        "replaced by route 2",
                        "passed waypoint 1",
                        "stop from HTTP",
                        "stopped on request");
        assertThat(files.read("logs/trajectory.csv").lines().skip(1))
                .anyMatch(row -> Double.parseDouble(row.split(",", -1)[1]) > 1.3);

        // Neither the control loop, nor an order, nor the exit waits for a terminal that takes nothing.
        try (var again = new ServeProcess(StalledTerminal.class, folder.resolve("console"), arguments)) {
            assertThat(again.command("goal", GOAL).statusCode()).isEqualTo(202);
            assertThat(again.command("stop", "").statusCode()).isEqualTo(202);
            double stopped = again.await(
                            status -> status.path("outcome").asText().equals("interrupted"))
                    .path("t")
                    .asDouble();
            again.await(status -> status.path("t").asDouble() > stopped);
            again.process().destroy();
            assertThat(again.process().waitFor()).isZero();
        }
        assertThat(files.read("logs/events.1.jsonl")).isEqualTo(events);
    }
}
