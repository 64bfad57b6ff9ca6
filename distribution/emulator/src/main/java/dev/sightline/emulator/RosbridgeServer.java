package dev.sightline.emulator;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.sightline.api.model.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;
import org.jspecify.annotations.Nullable;

/**
 * A rosbridge server with one rover behind it. It serves a topic of any name according to the type that is asked for.
 */
final class RosbridgeServer implements ProtocolServer {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final ObjectMapper CBOR = new CBORMapper();
    private static final int MAX_REQUEST_BYTES = 1 << 20;
    private static final int MAX_QUEUED_MESSAGES = 32;

    /** Just over what the rosbridge backend takes by default. */
    private static final int OVERSIZED_BYTES = (8 << 20) + 1;

    private static final String ODOMETRY = "nav_msgs/Odometry";
    private static final String LASER_SCAN = "sensor_msgs/LaserScan";
    private static final String IMAGE = "sensor_msgs/Image";
    private static final String CAMERA_INFO = "sensor_msgs/CameraInfo";
    private static final String COMPRESSED_IMAGE = "sensor_msgs/CompressedImage";
    private static final String TF = "tf2_msgs/TFMessage";
    private static final String MAP = "nav_msgs/OccupancyGrid";
    private static final String TWIST = "geometry_msgs/Twist";
    private static final String TWIST_STAMPED = "geometry_msgs/TwistStamped";

    /** The topics whose type a client need not name. */
    private static final Map<String, String> USUAL_TYPES = Map.of(
            "/odom",
            ODOMETRY,
            "/scan",
            LASER_SCAN,
            "/camera/depth/image_rect_raw",
            IMAGE,
            "/camera/depth/camera_info",
            CAMERA_INFO,
            "/camera/depth/image_rect_raw/compressedDepth",
            COMPRESSED_IMAGE,
            "/tf",
            TF,
            "/tf_static",
            TF,
            "/map",
            MAP,
            "/cmd_vel",
            TWIST);

    private record Topic(WebSocket client, String name) {}

    private record Subscription(String type, boolean cbor, double interval, double due) {}

    private final MotorController base;
    private final FaultSchedule faults;
    private final boolean ros1;
    private final RosEncoder encoder;
    private final Map<Topic, Subscription> subscriptions = new ConcurrentHashMap<>();
    private final Map<Topic, String> advertised = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final Listener listener;

    RosbridgeServer(EmulatorOptions options, RosEncoder encoder, MotorController base, FaultSchedule faults)
            throws IOException {
        this.base = base;
        this.faults = faults;
        this.ros1 = options.isRos1();
        this.encoder = encoder;
        this.listener = new Listener(options.port);
        listener.setReuseAddr(true);
        listener.setTcpNoDelay(true);
        listener.setDaemon(true);
        listener.start();
        try {
            started.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    @Override
    public int port() {
        return listener.getPort();
    }

    private void receive(WebSocket client, JsonNode request) {
        Topic topic = new Topic(client, request.path("topic").asText());
        String type = request.path("type").asText(USUAL_TYPES.getOrDefault(topic.name(), ""));
        // Only ROS 2 knows types as package/msg/Type.
        type = ros1 ? type : type.replace("/msg/", "/");
        switch (request.path("op").asText()) {
            case "subscribe" ->
                subscribe(
                        topic,
                        new Subscription(
                                type,
                                request.path("compression").asText().equals("cbor"),
                                request.path("throttle_rate").asDouble() / 1000,
                                0));
            case "unsubscribe" -> subscriptions.remove(topic);
            case "advertise" -> advertised.put(topic, type);
            case "unadvertise" -> advertised.remove(topic);
            case "publish" -> {
                drive(advertised.getOrDefault(topic, type), request.path("msg"));
                // As on a ROS graph, clients hear each other: RViz and serve, for example.
                subscriptions.forEach((heard, wanted) -> {
                    if (heard.name().equals(topic.name()) && !isBehind(heard.client())) {
                        send(heard, wanted.cbor(), request.path("msg"));
                    }
                });
            }

            case "call_service" ->
                client.send(JSON.createObjectNode()
                        .put("op", "service_response")
                        .put("service", request.path("service").asText())
                        .put("values", "the emulator has no services")
                        .put("result", false)
                        .toString());
            default -> {}
        }
    }

    /** The map and the mounts are latched: each subscriber gets them once. */
    private void subscribe(Topic topic, Subscription wanted) {
        if (wanted.type().equals(MAP)) {
            send(topic, wanted.cbor(), encoder.map(wanted.cbor()));
        } else if (wanted.type().equals(TF) && topic.name().endsWith("static")) {
            send(topic, wanted.cbor(), encoder.mounts());
        } else {
            subscriptions.put(topic, wanted);
        }
    }

    /** As on a real server, a message that does not fit its topic gets no reply. */
    private void drive(String type, JsonNode message) {
        JsonNode twist = type.equals(TWIST_STAMPED) ? message.path("twist") : message;
        if (type.startsWith(TWIST) && (twist.has("linear") || twist.has("angular"))) {
            base.command(new Command(
                    twist.at("/linear/x").asDouble(), twist.at("/angular/z").asDouble()));
        }
    }

    @Override
    public void publish(RoverReport report) {
        subscriptions.forEach((topic, wanted) -> {
            // A client that has fallen behind loses messages, which would otherwise pile up without bound.
            if (report.time() >= wanted.due() && !isBehind(topic.client())) {
                encode(wanted.type(), topic.name(), report).ifPresent(message -> {
                    send(topic, wanted.cbor(), message);
                    subscriptions.replace(
                            topic,
                            wanted,
                            new Subscription(
                                    wanted.type(),
                                    wanted.cbor(),
                                    wanted.interval(),
                                    report.time() + wanted.interval()));
                });
            }
        });
    }

    private static boolean isBehind(WebSocket client) {
        return client instanceof WebSocketImpl connection && connection.outQueue.size() > MAX_QUEUED_MESSAGES;
    }

    private Optional<ObjectNode> encode(String type, String topic, RoverReport report) {
        double time = report.time();
        return switch (type) {
            case ODOMETRY -> report.odometry().map(state -> encoder.odometry(time, state, report.yawRate()));
            case LASER_SCAN -> report.viewOn(topic).map(view -> encoder.laserScan(time, view));
            case IMAGE -> report.viewOn(topic).map(view -> encoder.depthImage(time, view));
            case COMPRESSED_IMAGE -> report.viewOn(topic).map(view -> encoder.compressedDepth(time, view));
            case TF -> report.correction().map(frame -> encoder.correction(time, frame));
            case CAMERA_INFO -> report.viewOn(topic).map(view -> encoder.cameraInfo(time, view));
            default -> Optional.empty();
        };
    }

    private void send(Topic topic, boolean cbor, JsonNode message) {
        JsonNode envelope = JSON.createObjectNode()
                .put("op", "publish")
                .put("topic", topic.name())
                .set("msg", message);
        try {
            if (cbor) {
                topic.client().send(CBOR.writeValueAsBytes(envelope));
            } else {
                topic.client().send(JSON.writeValueAsString(envelope));
            }
        } catch (WebsocketNotConnectedException gone) {
            subscriptions.remove(topic);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void sendGarbage() {
        listener.broadcast("{\"op\": \"publish\", \"topic\": ");
        listener.broadcast(new byte[] {(byte) 0xbf, (byte) 0x62, 'o'});
        subscriptions
                .keySet()
                .forEach(topic -> send(topic, false, JSON.createObjectNode().put("header", "none")));
        listener.broadcast(new byte[OVERSIZED_BYTES]);
    }

    @Override
    public void disconnect() {
        listener.getConnections().forEach(client -> client.closeConnection(CloseFrame.ABNORMAL_CLOSE, "link lost"));
    }

    @Override
    public void close() {
        try {
            listener.stop(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Listener extends WebSocketServer {
        Listener(int port) {
            super(ProtocolServer.loopback(port), 1, List.of(new Draft_6455(List.of(), MAX_REQUEST_BYTES)));
        }

        @Override
        public void onStart() {
            started.complete(true);
        }

        @Override
        public void onOpen(WebSocket client, ClientHandshake handshake) {}

        @Override
        public void onMessage(WebSocket client, String text) {
            try {
                if (!faults.has(Fault.Kind.LINK_LOSS)) {
                    receive(client, JSON.readTree(text));
                }
            } catch (JsonProcessingException e) {
                client.send("{\"op\": \"status\", \"level\": \"error\", \"msg\": \"that was not JSON\"}");
            }
        }

        @Override
        public void onClose(WebSocket client, int code, String reason, boolean remote) {
            subscriptions.keySet().removeIf(topic -> topic.client().equals(client));
            advertised.keySet().removeIf(topic -> topic.client().equals(client));
        }

        /** Only a failure to listen matters: the library closes a connection that fails. */
        @Override
        public void onError(@Nullable WebSocket client, Exception failure) {
            started.completeExceptionally(failure);
        }
    }
}
