package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.Command;
import dev.sightline.perception.depth.DepthImageSensor;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.rover.drive.Localiser;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.drive.RoverBackend;
import dev.sightline.rover.drive.RoverClock;
import dev.sightline.rover.drive.RoverLink;
import dev.sightline.rover.drive.SimulatedClock;
import dev.sightline.rover.drive.Telemetry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Publishes commands to, and subscribes to the topics of, a rosbridge server. */
public final class RosbridgeLink implements RoverLink, DepthImageSensor.Link {
    private final RosbridgeSettings settings;
    private final Telemetry telemetry;
    private final RosOperatorTopics operator;
    private final Map<String, Subscription> subscriptions = new ConcurrentHashMap<>();
    private final Map<String, Throttle> throttles = new ConcurrentHashMap<>();
    private final Set<String> heardOn = ConcurrentHashMap.newKeySet();
    private final RosDescription description;
    private final Optional<TfLocaliser> localiser;
    private @Nullable HttpClient client;
    private volatile @Nullable RosbridgeSocket socket;
    private volatile boolean ros1;
    private volatile boolean closed;
    private volatile String complaint = "";

    /** The {@code rosbridge} backend. */
    public static Backend backend(RosbridgeSettings settings, Context context) {
        RoverClock clock = SimulatedClock.orWall(settings.simulatedTime(), settings.failSafe());
        Telemetry telemetry = new Telemetry(settings.url(), settings.failSafe(), clock, context);
        return new RoverBackend(
                new RosbridgeLink(settings, telemetry, context),
                telemetry,
                settings.odometryFrame(),
                LaserScanSensor.TYPE,
                context);
    }

    /** The link behind a backend, for a sensor of the given type. */
    static RosbridgeLink of(Backend backend, String sensorType) {
        return backend.service(RosbridgeLink.class)
                .orElseThrow(() -> new SetupException("the " + sensorType + " sensor needs the rosbridge backend"));
    }

    private RosbridgeLink(RosbridgeSettings settings, Telemetry telemetry, Context context) {
        this.settings = settings;
        this.telemetry = telemetry;
        operator = new RosOperatorTopics(this, telemetry, settings.tf().mapFrame());
        description = new RosDescription(settings);
        localiser = context.noise().localisation().map(bound -> new TfLocaliser(settings, bound));
        subscribe(new Subscription(settings.odometryTopic(), "nav_msgs/Odometry", false, 0, this::takeOdometry));
        localiser.ifPresent(tf -> {
            tf.subscriptions(telemetry.clock()).forEach(this::subscribe);
            telemetry.watch(tf);
        });
    }

    Telemetry telemetry() {
        return telemetry;
    }

    /** Adds a sensor's place, before the backend starts. */
    void mount(SensorMount mount) {
        description.add(mount);
    }

    @Override
    public Sensor depthSensor(DepthSettings camera, Context context) {
        return new DepthTopics(camera, context);
    }

    @Override
    public Optional<Localiser> localiser() {
        return localiser.map(Localiser.class::cast);
    }

    @Override
    public List<Object> services() {
        return List.of(description, operator);
    }

    @Override
    public List<Finding> survey() {
        List<Finding> findings = new ArrayList<>(TopicSurvey.ask(settings).findings(subscriptions.values()));
        findings.addAll(new FrameSurvey(settings, description.mounts()).run());
        return findings;
    }

    @Override
    public void engage(BooleanSupplier cancelled) {
        if (!description.unread().isEmpty()) {
            throw new BackendFault("sensor.mount_from_tf is set, but this stack was built without asking the robot");
        }
    }

    /** Adds a topic, before the backend starts. */
    void subscribe(Subscription subscription) {
        String topic = subscription.topic();
        if (topic.equals(settings.commandTopic()) || subscriptions.putIfAbsent(topic, subscription) != null) {
            throw new SetupException(
                    "the topic " + topic + " is named twice; each sensor, and each kind of message, needs its own");
        }
        if (subscription.bulky()) {
            // At a longer interval a scan could go stale before the next has arrived.
            double longest = settings.failSafe().scanTimeout() / 2;
            throttles.put(topic, new Throttle(subscription.minInterval(), longest, telemetry.clock()));
        }
    }

    @Override
    public void listen() throws IOException {
        if (client == null) {
            client = HttpClient.newHttpClient();
        }
        RosbridgeSocket opened = new RosbridgeSocket(settings.maxMessageSize(), telemetry::drop, this::receive);
        try {
            opened.connect(client, URI.create(settings.url()));
            operator.noticeConnection();
            opened.send(operation("advertise", settings.commandTopic())
                    .put("type", settings.commandType().message())
                    .put("queue_size", 1));
            for (Subscription subscription : subscriptions.values()) {
                opened.send(request(subscription));
            }
            socket = opened;
            telemetry.connected();
            if (!closed) {
                throw new IOException(opened.awaitEnd());
            }
        } finally {
            opened.close();
        }
    }

    private ObjectNode request(Subscription subscription) {
        Throttle throttle = throttles.get(subscription.topic());
        return subscription.request(
                settings.encoding(), throttle == null ? subscription.minInterval() : throttle.interval());
    }

    static ObjectNode operation(String name, String topic) {
        return JsonNodeFactory.instance.objectNode().put("op", name).put("topic", topic);
    }

    private boolean isStamped() {
        return settings.commandType() == RosbridgeSettings.CommandType.TWIST_STAMPED;
    }

    private void receive(JsonNode envelope) {
        String operation = envelope.path("op").asText();
        Subscription subscription = subscriptions.get(envelope.path("topic").asText());
        if (operation.equals("publish") && subscription != null) {
            heardOn.add(subscription.topic());
            try {
                telemetry.heard(telemetry.clock().now());
                double arrival = telemetry.clock().now();
                subscription.handler().accept(envelope.path("msg"));
                keepUp(subscription, envelope.path("msg"), arrival);
            } catch (IllegalArgumentException malformed) {
                telemetry.drop("a message on " + subscription.topic() + ": " + malformed.getMessage());
            }
        } else if (operation.equals("status")) {
            if (envelope.path("level").asText().equals("error")) {
                complaint = "; the server said "
                        + MessageText.quoted(envelope.path("msg").asText());
            }
        } else if (operation.equals("fragment")) {
            telemetry.drop(RosbridgeSocket.FRAGMENT);
        } else {
            telemetry.drop("a message that was not asked for");
        }
    }

    /** Asks for fewer messages of a topic that the link cannot carry. A new subscription replaces the old. */
    private void keepUp(Subscription subscription, JsonNode message, double arrival) {
        Throttle throttle = throttles.get(subscription.topic());
        RosbridgeSocket open = socket;
        if (throttle == null || open == null || !throttle.observe(RosFields.stamp(message), arrival)) {
            return;
        }
        if (throttle.interval() > subscription.minInterval()) {
            telemetry.warn(subscription.topic() + " arrives ever later, so it is slowed to "
                    + MessageText.number(1 / throttle.interval())
                    + " Hz; if the link is too slow for it, lower its resolution");
        }
        try {
            open.send(request(subscription));
        } catch (IOException linkIsDown) {
            // The next connection subscribes at the new interval.
        }
    }

    private void takeOdometry(JsonNode message) {
        Odometry odometry = RosMessages.odometry(message);
        ros1 = RosFields.isRos1(message);
        localiser.ifPresent(tf -> tf.follow(RosFields.frame(message)));
        telemetry.report(odometry);
        operator.noticeOdometry(message);
    }

    @Override
    public String startHint() {
        String silent = subscriptions.keySet().stream()
                .filter(topic -> !operator.hasTopic(topic) && !heardOn.contains(topic))
                .sorted()
                .collect(Collectors.joining(", "));
        return (silent.isEmpty()
                        ? "messages have come on every topic"
                        : "check that rosbridge is running and that these are published: " + silent)
                + complaint;
    }

    /** A stamp is on the rover's clock, so that the base can tell a late command from a fresh one. */
    @Override
    public void send(Command command) throws IOException {
        RosbridgeSocket open = socket;
        if (open == null) {
            throw new IOException("not connected");
        }
        ObjectNode message = isStamped()
                ? RosMessages.twistStamped(
                        command, telemetry.poses().stampAt(telemetry.clock().now()), settings.baseFrame(), ros1)
                : RosMessages.twist(command);
        open.send(operation("publish", settings.commandTopic()).set("msg", message));
    }

    /** The latest connection, which may have ended. */
    @Nullable
    RosbridgeSocket socket() {
        return socket;
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        RosbridgeSocket open = socket;
        if (open != null) {
            open.close();
        }
    }
}
