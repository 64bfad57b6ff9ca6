package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.internal.OperatorLink;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.Telemetry;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes goals from RViz, and publishes the plan and the status. It sends on a thread of its own, since a send can block. */
final class RosOperatorTopics implements OperatorLink {
    /** Seconds between two statuses. A plan that has not changed is repeated with every so many of them. */
    private static final double PERIOD = 0.2;

    private static final int REPEAT_EVERY = 5;

    /** A path shares the connection with the commands, so it is kept short. */
    private static final int MOST_POSES = 100;

    private record News(Supplier<String> status, Optional<Trajectory> plan, Pose odometryInMap) {}

    private final RosbridgeLink link;
    private final Telemetry telemetry;
    private final String mapFrame;
    private final RepeatedGoals repeats = new RepeatedGoals();
    private final Set<String> topics = new HashSet<>();
    private String namespace = "";
    private volatile @Nullable News news;
    private volatile String odometryFrame = "";
    private volatile boolean ros1;

    RosOperatorTopics(RosbridgeLink link, Telemetry telemetry, String mapFrame) {
        this.mapFrame = mapFrame;
        this.link = link;
        this.telemetry = telemetry;
    }

    /** Call it before subscribing. */
    void noticeConnection() {
        repeats.noticeConnection();
    }

    void noticeOdometry(JsonNode message) {
        odometryFrame = RosFields.frame(message);
        ros1 = RosFields.isRos1(message);
        repeats.noticeOdometry(RosFields.stamp(message));
    }

    /** Whether a topic is one of orders, which need not be published. */
    boolean hasTopic(String topic) {
        return topics.contains(topic);
    }

    @Override
    public void listen(String prefix, ObjDoubleConsumer<Pose> goals, Runnable stop) {
        namespace = prefix;
        for (String topic : List.of(prefix + "/goal_pose", prefix + "/move_base_simple/goal")) {
            subscribe(topic, "geometry_msgs/PoseStamped", message -> take(topic, message, goals));
        }
        // A stop has no stamp, and one that came with the subscription may have been sent while the link was down.
        subscribe(prefix + "/sightline/stop", "std_msgs/Empty", message -> stop.run());
    }

    private void subscribe(String topic, String type, Consumer<JsonNode> handler) {
        topics.add(topic);
        link.subscribe(new Subscription(topic, type, false, 0, handler));
    }

    @Override
    public boolean takesGoals() {
        return repeats.isSettled();
    }

    private void take(String topic, JsonNode message, ObjDoubleConsumer<Pose> goals) {
        String refused = "refused a goal on " + topic + ": ";
        try {
            switch (repeats.judge(topic, message)) {
                case FRESH -> goals.accept(goal(message), heldUp());
                case LATCHED ->
                    telemetry.warn(refused + "it came as the link was made, so it may be an old, latched one");
                case REPEATED -> telemetry.warn(refused + "it was heard before; a new order needs a new stamp");
                case STILL_REPEATED -> {}
            }
        } catch (IllegalArgumentException | IllegalStateException cause) {
            telemetry.warn(refused + cause.getMessage());
        }
    }

    /** A goal that follows a stale pose may have waited in the link since that pose was taken. */
    private double heldUp() {
        return telemetry
                .poses()
                .newest()
                .map(pose ->
                        telemetry.poses().age(pose.stamp(), telemetry.clock().now()))
                .filter(age -> age > telemetry.limits().poseTimeout())
                .orElse(0.0);
    }

    private Pose goal(JsonNode message) {
        News latest = news;
        Pose pose = RosMessages.pose(message, "/pose");
        String frame = RosFields.frame(message);
        if (latest == null) {
            throw new IllegalStateException("the robot is not ready");
        } else if (!Double.isFinite(pose.heading())) {
            throw new IllegalArgumentException("its orientation is not a unit quaternion");
        } else if (frame.equals(odometryFrame)) {
            return latest.odometryInMap().compose(pose);
        } else if (frame.equals(mapFrame)) {
            return pose;
        }
        throw new IllegalArgumentException(
                "its frame is " + MessageText.quoted(frame) + "; expected " + MessageText.quoted(mapFrame) + " or "
                        + MessageText.quoted(odometryFrame) + ", so change RViz's fixed frame or backend.tf.map_frame");
    }

    @Override
    public void publish(Supplier<String> status, Optional<Trajectory> plan, Pose correction) {
        boolean isFirst = news == null;
        news = new News(status, plan, correction.compose(telemetry.poses().toMap(Pose.ORIGIN)));
        if (isFirst) {
            var sender = new Thread(this::keepSending, "sightline-status");
            sender.setDaemon(true);
            sender.start();
        }
    }

    private void keepSending() {
        RosbridgeSocket advertisedOn = null;
        Optional<Trajectory> sentPlan = Optional.empty();
        for (long round = 0; !link.isClosed(); round++) {
            News latest = Objects.requireNonNull(news);
            RosbridgeSocket open = link.socket();
            try {
                if (open != null && !open.equals(advertisedOn)) {
                    open.send(operation("advertise", "status").put("type", "std_msgs/String"));
                    open.send(operation("advertise", "plan").put("type", "nav_msgs/Path"));
                    advertisedOn = open;
                }
                if (open != null) {
                    ObjectNode status = operation("publish", "status");
                    status.putObject("msg").put("data", latest.status().get());
                    open.send(status);
                    if (round % REPEAT_EVERY == 0 || !latest.plan().equals(sentPlan)) {
                        open.send(operation("publish", "plan").set("msg", path(latest)));
                        sentPlan = latest.plan();
                    }
                }
            } catch (IOException linkIsDown) {
                // The backend reports that, and reconnects.
            }
            LockSupport.parkNanos((long) (PERIOD * 1e9));
        }
    }

    private ObjectNode operation(String name, String topic) {
        return RosbridgeLink.operation(name, namespace + "/sightline/" + topic);
    }

    /** In the odometry's frame, which RViz can place whether or not the robot has a map frame. */
    private ObjectNode path(News latest) {
        ObjectNode header =
                RosMessages.header(telemetry.poses().stampAt(telemetry.clock().now()), odometryFrame, ros1);
        ObjectNode path = header.objectNode().set("header", header);
        ArrayNode poses = path.putArray("poses");
        latest.plan().ifPresent(plan -> {
            int count = Math.min(MOST_POSES, plan.size());
            for (int i = 0; i < count; i++) {
                int row = i * (plan.size() - 1) / Math.max(1, count - 1);
                Pose at =
                        latest.odometryInMap().inverse().compose(plan.state(row).pose());
                ObjectNode pose =
                        poses.addObject().<ObjectNode>set("header", header).putObject("pose");
                pose.putObject("position").put("x", at.x()).put("y", at.y()).put("z", 0.0);
                pose.putObject("orientation")
                        .put("x", 0.0)
                        .put("y", 0.0)
                        .put("z", Math.sin(at.heading() / 2))
                        .put("w", Math.cos(at.heading() / 2));
            }
        });
        return path;
    }
}
