package dev.sightline.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LiveViewTest {
    private final ScriptedDrive drive = new ScriptedDrive("drive");

    @Test
    void aPageGetsWhatIsNewAndThenTheWholeReplay() throws IOException {
        try (LiveView view = new LiveView(drive.driveUntil(1).recorder, 0)) {
            JsonNode page = new ObjectMapper()
                    .readTree(Page.dataOf(ask(view, "GET /", "127.0.0.1")).orElseThrow());
            assertThat(page.at("/history/motion/t")).hasSize(11);
            assertThat(page.hasNonNull("verdict")).isFalse();

            drive.driveUntil(1.2);
            JsonNode more = poll(view, page.at("/history/cursor").asLong()).get("more");
            assertThat(more.at("/motion/t")).hasToString("[1.1,1.2]");
            assertThat(more.get("plans")).isEmpty();

            view.finish(drive.finish());
            assertThat(poll(view, more.get("cursor").asLong())
                            .at("/whole/verdict/outcome")
                            .asText())
                    .isEqualTo("reached");
        }
    }

    @Test
    void itOnlyReadsAndOnlyUnderALocalName() throws IOException {
        try (LiveView view = new LiveView(drive.recorder, 0)) {
            assertThat(view.address().getHost()).isEqualTo("127.0.0.1");
            assertThat(ask(view, "GET /", "localhost:9000")).startsWith("HTTP/1.1 200");
            assertThat(ask(view, "POST /", "127.0.0.1")).startsWith("HTTP/1.1 405");
            assertThat(ask(view, "GET /", "127.0.0.1.invalid")).startsWith("HTTP/1.1 403");
            assertThat(ask(view, "GET /replay.js", "127.0.0.1")).startsWith("HTTP/1.1 404");
            assertThatIOException()
                    .isThrownBy(
                            () -> new LiveView(drive.recorder, view.address().getPort()));
        }
    }

    @Test
    void aBrowserThatStopsReadingHoldsUpNeitherTheMissionNorOtherPagesNorTheEnd() throws IOException {
        // A page far larger than the sockets' buffers, so that the server's write really blocks.
        ScriptedDrive large = new ScriptedDrive("x".repeat(8_000_000));
        try (Socket stalled = new Socket();
                LiveView view = new LiveView(large.recorder, 0)) {
            stalled.setReceiveBufferSize(1024);
            request(stalled, view, "GET /", "127.0.0.1");
            assertThat(stalled.getInputStream().read()).isEqualTo('H');

            large.driveUntil(5);

            assertThat(poll(view, 0).at("/more/motion/t")).hasSize(51);
        }
    }

    private static JsonNode poll(LiveView view, long cursor) throws IOException {
        String answer = ask(view, "GET /after/" + cursor, "127.0.0.1");
        return new ObjectMapper().readTree(answer.substring(answer.indexOf("\r\n\r\n")));
    }

    private static String ask(LiveView view, String line, String host) throws IOException {
        try (Socket socket = new Socket()) {
            request(socket, view, line, host);
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static void request(Socket socket, LiveView view, String line, String host) throws IOException {
        socket.connect(
                new InetSocketAddress(view.address().getHost(), view.address().getPort()));
        socket.getOutputStream()
                .write((line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
    }
}
