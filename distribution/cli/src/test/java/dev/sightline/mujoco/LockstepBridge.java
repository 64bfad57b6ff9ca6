package dev.sightline.mujoco;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Intrinsics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.java_websocket.WebSocket;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;

/**
 * A rosbridge server on loopback for a {@link MujocoBase}. Once a client commands, time moves on by one control period
 * for each command that answers the newest pose, so a busy machine changes no delay.
 */
final class LockstepBridge extends WebSocketServer implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Physics steps in a control period, and the least and most that a command is on its way: 30 to 45 ms. */
    private static final int PERIOD = 20;

    private static final int LEAST_DELAY = 12;
    private static final int MOST_DELAY = 18;

    /** Stamps run ahead by this share, so that rounding never leaves one just short of the client's next cycle. */
    private static final double LEAD = 1e-6;

    /** The camera runs at 10 Hz. */
    private static final int PERIODS_PER_IMAGE = 2;

    private static final String IMAGES = "/camera/depth/image_rect_raw";

    private static final String MOUNT = """
            {"transforms": [{"header": {"frame_id": "base_link"}, "child_frame_id": "laser", "transform":
              {"translation": {"x": 0.1, "y": 0, "z": 0.2}, "rotation": {"x": 0, "y": 0, "z": 0, "w": 1}}}]}""";

    private record Order(double stamp, Command command) {}

    private final MujocoBase base;
    private final Map<String, WebSocket> subscribers = new ConcurrentHashMap<>();
    private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final SplittableRandom jitter = new SplittableRandom(1);
    private final Thread physics = new Thread(this::simulate, "mujoco");
    private final List<MujocoBase.Report> history = Collections.synchronizedList(new ArrayList<>());
    private volatile WebSocket driver;
    private volatile MujocoBase.Report newest;
    private volatile double topSpeed;

    LockstepBridge(MujocoBase base) throws Exception {
        super(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 1);
        this.base = base;
        newest = base.report();
        setTcpNoDelay(true);
        start();
        started.get();
        physics.start();
    }

    String url() {
        return "ws://127.0.0.1:" + getPort();
    }

    MujocoBase.Report newest() {
        return newest;
    }

    /** A report for each control period so far. */
    List<MujocoBase.Report> history() {
        return List.copyOf(history);
    }

    /** The greatest true speed so far, m/s. */
    double topSpeed() {
        return topSpeed;
    }

    private void simulate() {
        Command acting = Command.STOP;
        try {
            while (true) {
                double stamp = (1 + LEAD) * newest.time();
                if (history.size() % PERIODS_PER_IMAGE == 0 && subscribers.containsKey(IMAGES)) {
                    publishImage(stamp);
                }
                history.add(newest);
                publish(newest, stamp);
                Command next = answerTo(stamp);
                int delay = jitter.nextInt(LEAST_DELAY, MOST_DELAY + 1);
                base.drive(acting, delay);
                base.drive(next, PERIOD - delay);
                acting = next;
                Pose before = newest.truth();
                newest = base.report();
                topSpeed = Math.max(
                        topSpeed, newest.truth().distanceTo(before.x(), before.y()) / (PERIOD * MujocoBase.STEP));
            }
        } catch (InterruptedException closed) {
            // The test is over.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** While nobody drives, time runs at its real rate. */
    private Command answerTo(double stamp) throws InterruptedException {
        double period = PERIOD * MujocoBase.STEP;
        while (true) {
            Order order = orders.poll(Math.round(1000 * period), TimeUnit.MILLISECONDS);
            if (order != null && order.stamp() > stamp - period / 2) {
                return order.command();
            } else if (driver == null || !driver.isOpen()) {
                return Command.STOP;
            }
        }
    }

    private void publishImage(double stamp) throws IOException {
        Intrinsics camera = MujocoBase.CAMERA;
        ObjectNode info = stamped(stamp, "camera").put("width", camera.width()).put("height", camera.height());
        DoubleStream.of(camera.fx(), 0, camera.cx(), 0, camera.fy(), camera.cy(), 0, 0, 1)
                .forEach(info.putArray("k")::add);
        send("/camera/depth/camera_info", info);
        send(
                IMAGES,
                stamped(stamp, "camera")
                        .put("width", camera.width())
                        .put("height", camera.height())
                        .put("encoding", "16UC1")
                        .put("step", Short.BYTES * camera.width())
                        .put("data", base.depth()));
    }

    private void publish(MujocoBase.Report report, double stamp) {
        ObjectNode scan = stamped(stamp, "laser")
                .put("angle_min", -MujocoBase.FOV / 2)
                .put("angle_increment", MujocoBase.FOV / (MujocoBase.BEAMS - 1))
                .put("range_min", 0.05)
                .put("range_max", 20);
        report.ranges().forEach(scan.putArray("ranges")::add);
        send("/scan", scan);

        RobotState state = report.odometry();
        ObjectNode odometry = stamped(stamp, "odom").put("child_frame_id", "base_link");
        odometry.withObject("/pose/pose/position").put("x", state.x()).put("y", state.y());
        odometry.withObject("/pose/pose/orientation")
                .put("x", 0)
                .put("y", 0)
                .put("z", Math.sin(state.heading() / 2))
                .put("w", Math.cos(state.heading() / 2));
        odometry.withObject("/twist/twist/linear").put("x", state.speed());
        odometry.withObject("/twist/twist/angular").put("z", state.yawRate());
        send("/odom", odometry);
    }

    private static ObjectNode stamped(double stamp, String frame) {
        ObjectNode message = JSON.createObjectNode();
        message.putObject("header")
                .put("frame_id", frame)
                .putObject("stamp")
                .put("sec", (long) stamp)
                .put("nanosec", (long) (stamp % 1 * 1e9));
        return message;
    }

    private void send(String topic, JsonNode message) {
        WebSocket client = subscribers.get(topic);
        if (client != null) {
            // Unlike a send, this passes over a client that has just left.
            broadcast(
                    JSON.createObjectNode()
                            .put("op", "publish")
                            .put("topic", topic)
                            .set("msg", message)
                            .toString(),
                    List.of(client));
        }
    }

    @Override
    public void onMessage(WebSocket client, String text) {
        try {
            JsonNode request = JSON.readTree(text);
            String topic = request.path("topic").asText();
            if (request.path("op").asText().equals("publish")) {
                JsonNode message = request.path("msg");
                driver = client;
                orders.add(new Order(
                        message.at("/header/stamp/sec").asDouble()
                                + 1e-9 * message.at("/header/stamp/nanosec").asDouble(),
                        new Command(
                                message.at("/twist/linear/x").asDouble(),
                                message.at("/twist/angular/z").asDouble())));
            } else if (request.path("op").asText().equals("subscribe")) {
                subscribers.put(topic, client);
                if (topic.equals("/tf_static")) {
                    send(topic, JSON.readTree(MOUNT));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        try {
            physics.interrupt();
            physics.join();
            stop(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            base.close();
        }
    }
}
