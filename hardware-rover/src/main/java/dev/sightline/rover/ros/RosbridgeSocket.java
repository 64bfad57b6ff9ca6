package dev.sightline.rover.ros;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.WallClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One WebSocket connection that carries whole JSON or CBOR messages of a bounded size. */
final class RosbridgeSocket implements WebSocket.Listener {
    /** Why a message that a server has cut up is dropped. */
    static final String FRAGMENT = "a fragment of a message: raise the server's own max_message_size";

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final long SEND_TIMEOUT_SECONDS = 2;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final ObjectMapper CBOR = new CBORMapper();

    private final int maxSize;
    private final Consumer<String> drop;
    private final Consumer<JsonNode> receiver;
    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private boolean oversized;
    private volatile @Nullable WebSocket socket;

    RosbridgeSocket(int maxSize, Consumer<String> drop, Consumer<JsonNode> receiver) {
        this.maxSize = maxSize;
        this.drop = drop;
        this.receiver = receiver;
    }

    void connect(HttpClient client, URI url) throws IOException {
        try {
            socket = client.newWebSocketBuilder()
                    .connectTimeout(CONNECT_TIMEOUT)
                    .buildAsync(url, this)
                    .get();
        } catch (ExecutionException | InterruptedException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IOException(
                    cause instanceof WebSocketHandshakeException
                            ? "that is no WebSocket server"
                            : cause instanceof ConnectException ? "cannot connect" : MessageText.cause(cause),
                    e);
        }
    }

    /** Blocks while the connection lives, and returns why it ended. */
    String awaitEnd() {
        return ended.join();
    }

    /** A connection that cannot take a message is ended, so that no old command waits in it. */
    synchronized void send(JsonNode message) throws IOException {
        WebSocket open = socket;
        if (open == null || ended.isDone()) {
            throw new IOException("not connected");
        }
        try {
            open.sendText(JSON.writeValueAsString(message), true).get(SEND_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            ended.complete("sending failed");
            throw new IOException("sending failed", e);
        }
    }

    /** Says goodbye if it can, so that the server takes in the last messages, and then cuts the connection. */
    void close() {
        WebSocket open = socket;
        if (open != null) {
            if (!ended.isDone()) {
                var goodbye = open.sendClose(WebSocket.NORMAL_CLOSURE, "");
                WallClock.await(0.5, () -> ended.isDone() || goodbye.isCompletedExceptionally());
            }
            open.abort();
        }
        ended.complete("closed");
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        collect(part.toString().getBytes(StandardCharsets.UTF_8), last, JSON);
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
        byte[] bytes = new byte[part.remaining()];
        part.get(bytes);
        collect(bytes, last, CBOR);
        from.request(1);
        return null;
    }

    private void collect(byte[] part, boolean last, ObjectMapper format) {
        oversized |= (long) parts.size() + part.length > maxSize;
        if (!oversized) {
            parts.writeBytes(part);
        }
        if (last) {
            deliver(format);
            parts.reset();
            oversized = false;
        }
    }

    private void deliver(ObjectMapper format) {
        if (oversized) {
            drop.accept("a message larger than backend.max_message_size");
            return;
        }
        try {
            receiver.accept(format.readTree(parts.toByteArray()));
        } catch (IOException e) {
            drop.accept("a message that is not valid " + format.getFactory().getFormatName());
        }
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        ended.complete("the server closed the connection");
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        ended.complete(MessageText.cause(error));
    }
}
