package dev.sightline.emulator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.ByteBufferBackedInputStream;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.java_websocket.WebSocket;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.handshake.ServerHandshake;
import org.java_websocket.server.WebSocketServer;

/**
 * Sits between Sightline and an emulated rosbridge. It rewrites the sensor's messages and, like ROS 2's server, queues
 * without limit what its bandwidth cannot carry.
 */
final class RosbridgeRelay extends WebSocketServer implements AutoCloseable {
    private static final ObjectMapper CBOR = new CBORMapper();

    private final ScheduledExecutorService wire = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final Map<String, String> latched = new ConcurrentHashMap<>();
    private final WebSocketClient rover;
    private final double bitsPerSecond;
    private long wireFree = System.nanoTime();

    RosbridgeRelay(Rig rig, double bitsPerSecond, Consumer<ObjectNode> driver) throws Exception {
        super(ProtocolServer.loopback(0), 1);
        this.bitsPerSecond = bitsPerSecond;
        rover = new WebSocketClient(URI.create(rig.url("ws"))) {
            @Override
            public void onMessage(String text) {
                transmit(text.length(), () -> broadcast(text));
            }

            @Override
            public void onMessage(ByteBuffer message) {
                try {
                    JsonNode envelope = CBOR.readTree(new ByteBufferBackedInputStream(message));
                    driver.accept((ObjectNode) envelope.path("msg"));
                    byte[] bytes = CBOR.writeValueAsBytes(envelope);
                    transmit(bytes.length, () -> broadcast(bytes));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void onOpen(ServerHandshake handshake) {}

            @Override
            public void onClose(int code, String reason, boolean remote) {}

            @Override
            public void onError(Exception failure) {}
        };
        rover.setTcpNoDelay(true);
        rover.connectBlocking();
        setTcpNoDelay(true);
        start();
        started.get();
    }

    String url() {
        return "ws://127.0.0.1:" + getPort();
    }

    /** Publishes a message, and does so again to each later subscriber. */
    void latch(String topic, String message) {
        latched.put(topic, message);
        transmit(message.length(), () -> broadcast(message));
    }

    /** Nothing reaches Sightline until the future is completed, and then all does, in order. */
    CompletableFuture<Void> stall() {
        var resumed = new CompletableFuture<Void>();
        transmit(0, resumed::join);
        return resumed;
    }

    void cut() {
        getConnections().forEach(client -> client.closeConnection(CloseFrame.ABNORMAL_CLOSE, "cut"));
    }

    private synchronized void transmit(int bytes, Runnable delivery) {
        wireFree = Math.max(wireFree, System.nanoTime()) + Math.round(8e9 * bytes / bitsPerSecond);
        var unused = wire.schedule(delivery, wireFree - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void onMessage(WebSocket client, String text) {
        rover.send(text);
        latched.forEach((topic, message) -> {
            if (text.contains("\"subscribe\"") && text.contains('"' + topic + '"')) {
                client.send(message);
            }
        });
    }

    @Override
    public void onStart() {
        started.complete(true);
    }

    @Override
    public void onError(WebSocket client, Exception failure) {
        started.completeExceptionally(failure);
    }

    @Override
    public void onOpen(WebSocket client, ClientHandshake handshake) {}

    @Override
    public void onClose(WebSocket client, int code, String reason, boolean remote) {}

    @Override
    public void close() {
        rover.close();
        wire.shutdownNow();
        try {
            stop(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
