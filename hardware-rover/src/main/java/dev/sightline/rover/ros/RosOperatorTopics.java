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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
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
    private String namespace = "";
    private volatile @Nullable News news;
    private volatile String odometryFrame = "";
    private volatile boolean ros1;

    RosOperatorTopics(RosbridgeLink link, Telemetry telemetry, String mapFrame) {
        this.mapFrame = mapFrame;
        this.link = link;
        this.telemetry = telemetry;
    }

    void noticeOdometry(JsonNode message) {
        odometryFrame = frameOf(message);
        ros1 = RosFields.isRos1(message);
    }

    private static String frameOf(JsonNode message) {
        String frame = message.at("/header/frame_id").asText();
        return frame.startsWith("/") ? frame.substring(1) : frame;
    }

    @Override
    public void listen(String prefix, Consumer<Pose> goals, Runnable stop) {
        namespace = prefix;
        for (String topic : List.of("/goal_pose", "/move_base_simple/goal")) {
            link.subscribe(new Subscription(prefix + topic, "geometry_msgs/PoseStamped", false, 0, message -> {
                try {
                    goals.accept(goal(message));
                } catch (IllegalArgumentException | IllegalStateException refused) {
                    telemetry.warn("refused a goal on " + prefix + topic + ": " + refused.getMessage());
                }
            }));
        }
        link.subscribe(new Subscription(prefix + "/sightline/stop", "std_msgs/Empty", false, 0, message -> stop.run()));
    }

    private Pose goal(JsonNode message) {
        News latest = news;
        Pose pose = RosMessages.pose(message, "/pose");
        String frame = frameOf(message);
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
