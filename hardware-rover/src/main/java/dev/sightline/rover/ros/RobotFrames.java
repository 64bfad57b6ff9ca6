package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.rover.drive.MessageText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gathers the frames that the odometry and the sensors name, and how TF relates them. */
final class RobotFrames {
    /** The frame on the floor under the body (REP 120). The body's own may be at the axle's height. */
    private static final String FLOOR = "base_footprint";

    private final RosbridgeSettings settings;
    private final TfTree tree = new TfTree();
    private final Map<String, String> sensorFrames = new ConcurrentHashMap<>();
    private volatile @Nullable JsonNode odometry;

    /** Has a query collect for these sensors. */
    RobotFrames(RosbridgeSettings settings, List<SensorMount> mounts, RosbridgeQuery query) {
        this.settings = settings;
        query.subscribe(tree.staticTopic(settings.tf().staticTopic()));
        query.subscribe(new Subscription(
                settings.odometryTopic(), "nav_msgs/Odometry", false, 0, message -> odometry = message));
        for (SensorMount mount : mounts) {
            query.subscribe(new Subscription(
                    mount.topic(),
                    mount.type(),
                    false,
                    0,
                    message -> sensorFrames.put(mount.topic(), RosFields.frame(message))));
        }
    }

    TfTree tree() {
        return tree;
    }

    Optional<JsonNode> odometry() {
        return Optional.ofNullable(odometry);
    }

    /** The frame whose pose the odometry reports. */
    String body() {
        return odometry()
                .map(message -> RosFields.frame(message, "/child_frame_id"))
                .filter(frame -> !frame.isEmpty())
                .orElse(settings.baseFrame());
    }

    Optional<String> frameOf(SensorMount mount) {
        return Optional.ofNullable(sensorFrames.get(mount.topic()));
    }

    /** Whether TF has the sensor's place. */
    boolean knows(SensorMount mount) {
        return odometry != null && placeOf(mount, body()).isPresent();
    }

    private Optional<RigidTransform> placeOf(SensorMount mount, String reference) {
        return frameOf(mount)
                .flatMap(frame -> tree.lookup(reference, frame))
                .filter(TfTree.Relation::isStatic)
                .map(TfTree.Relation::pose);
    }

    /** A sensor's keys, without the height if TF has no floor. Throws IllegalArgumentException with what is amiss. */
    Map<String, Object> keysOf(SensorMount mount) {
        if (odometry == null || frameOf(mount).isEmpty()) {
            throw new IllegalArgumentException(
                    "nothing has come on " + (odometry == null ? settings.odometryTopic() : mount.topic()));
        }
        Optional<String> disputed = frameOf(mount).flatMap(tree::disputeAbove);
        if (disputed.isPresent()) {
            throw new IllegalArgumentException(settings.tf().staticTopic() + " gives "
                    + MessageText.quoted(disputed.get()) + " two different places; stop one of its publishers");
        }
        RigidTransform place = placeOf(mount, body())
                .orElseThrow(() -> new IllegalArgumentException(
                        settings.tf().staticTopic() + " does not lead from " + MessageText.quoted(body()) + " to "
                                + MessageText.quoted(frameOf(mount).orElseThrow())));
        Map<String, Object> keys = new LinkedHashMap<>(mount.keys().apply(place));
        keys.computeIfPresent(
                SensorMount.HEIGHT,
                (key, aboveBody) -> placeOf(mount, FLOOR)
                        .map(aboveFloor ->
                                SensorMount.rounded(aboveFloor.origin().z()))
                        .orElse(null));
        return keys;
    }

    /** Why a sensor keeps its declared height, if it does. */
    Optional<String> missingHeight(SensorMount mount) {
        return mount.declared().containsKey(SensorMount.HEIGHT)
                        && placeOf(mount, FLOOR).isEmpty()
                ? Optional.of("TF has no " + FLOOR + " to tell where the floor is, so sensor.height stays "
                        + mount.declared().get(SensorMount.HEIGHT) + " m; measure it")
                : Optional.empty();
    }
}
