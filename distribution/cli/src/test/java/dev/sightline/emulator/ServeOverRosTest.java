package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class ServeOverRosTest {
    /** Another client of the same bridge, as RViz would be a node of the same graph. */
    private static final class Viewer implements WebSocket.Listener {
        final List<String> heard = new CopyOnWriteArrayList<>();

        @Override
        public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            heard.add(text.toString());
            socket.request(1);
            return null;
        }
    }

    private static String goal(String topic, String frame, double x, double y) {
        return """
                {"op": "publish", "topic": "%s", "msg": {"header": {"frame_id": "%s"},
                 "pose": {"position": {"x": %s, "y": %s}, "orientation": {"x": 0, "y": 0, "z": 0.2588, "w": 0.9659}}}}""".formatted(topic, frame, x, y);
    }

    @Test
    void noLatchedOrDelayedGoalOutlivesAStop(@TempDir Path folder) throws Exception {
        try (var rig = new Rig(folder, "--link rosbridge");
                var relay = new RosbridgeRelay(rig, 1e9, message -> {})) {
            relay.latch("/goal_pose", goal("/goal_pose", "map", 2, 4));
            try (var serve = rig.serve(relay.url())) {
                assertThat(serve.status().path("route").asInt()).isZero();
                relay.latch("/goal_pose", goal("/goal_pose", "map", 5, 1));
                serve.await(status -> status.path("route").asInt() == 1);

                CompletableFuture<Void> stall = relay.stall();
                relay.latch("/move_base_simple/goal", goal("/move_base_simple/goal", "map", 5, 2));
                double stalled = serve.status().path("t").asDouble();
                serve.await(status -> status.path("t").asDouble() > stalled + 0.6);
                serve.command("stop", "");
                stall.complete(null);
                Lane.await("the late goal", () -> serve.printed().matches("(?s).*(a stop has come|route 2).*"));

                relay.cut();
                Lane.await(
                        "the goals to come again",
                        () -> serve.status().path("route").asInt() > 1
                                || serve.printed()
                                                .lines()
                                                .filter(line -> line.contains("latched"))
                                                .count()
                                        == 3);

                assertThat(serve.status().path("route").asInt()).isEqualTo(1);
                serve.await(status -> status.path("outcome").asText().equals("interrupted"));
            }
        }
    }

    @Test
    void goalsComeFromRvizAndThePlanAndStatusGoBack(@TempDir Path folder) throws Exception {
        try (var rig = new Rig(folder, "--link rosbridge");
                var serve = rig.serve()) {
            var viewer = new Viewer();
            WebSocket socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .buildAsync(URI.create(rig.url("ws")), viewer)
                    .join();
            for (String topic : List.of("/sightline/plan", "/sightline/status")) {
                socket.sendText("{\"op\": \"subscribe\", \"topic\": \"" + topic + "\"}", true)
                        .join();
            }
            socket.sendText(goal("/goal_pose", "base_link", 1, 0), true).join();
            socket.sendText(goal("/move_base_simple/goal", "map", 5, 1), true).join();
            serve.await(status -> status.path("route").asInt() == 1);
            socket.sendText("{\"op\": \"publish\", \"topic\": \"/sightline/stop\", \"msg\": {}}", true)
                    .join();
            serve.await(status -> status.path("outcome").asText().equals("interrupted"));
            socket.sendText(goal("/goal_pose", "map", 4.4, 2.7), true).join();
            JsonNode end = serve.await(status ->
                    status.path("route").asInt() == 2 && !status.path("outcome").isNull());

            assertThat(end.path("outcome").asText()).as("%s", end).isEqualTo("reached");
            assertThat(end.at("/robot/heading_deg").asDouble()).isCloseTo(30, within(5.0));
            rig.assertArrived();
            assertThat(serve.printed()).contains("refused a goal on /goal_pose: its frame is");
            assertThat(String.join("", viewer.heard))
                    .contains("\"poses\":[{\"header\"", "\\\"phase\\\":\\\"driving\\\"");
            socket.abort();
        }
    }
}
