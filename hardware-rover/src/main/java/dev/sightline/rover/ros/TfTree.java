package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.RoverClock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The newest transform of each frame on /tf and /tf_static. Thread-safe. */
final class TfTree {
    /** More than any robot has; a peer cannot fill the memory with frames. */
    private static final int MAX_FRAMES = 10_000;

    /** The arrival of a static transform, which never goes stale. */
    private static final double ALWAYS = Double.POSITIVE_INFINITY;

    /**
     * One frame's pose in another.
     *
     * @param arrival of the oldest transform on the way between them
     */
    record Relation(RigidTransform pose, double arrival) {
        boolean isStatic() {
            return arrival == ALWAYS;
        }
    }

    private record Joint(String parent, RigidTransform pose, double arrival) {}

    private final Map<String, Joint> joints = new HashMap<>();

    /** The frames that have been given two different static places. */
    private final Set<String> disputed = new HashSet<>();

    Subscription staticTopic(String topic) {
        return Subscription.everyMessage(topic, "tf2_msgs/TFMessage", message -> accept(message, ALWAYS));
    }

    Subscription movingTopic(String topic, RoverClock clock) {
        return Subscription.everyMessage(topic, "tf2_msgs/TFMessage", message -> accept(message, clock.now()));
    }

    /** One bad transform does not cost the others of its message. */
    private synchronized void accept(JsonNode message, double arrival) {
        IllegalArgumentException malformed = null;
        for (JsonNode stamped : message.path("transforms")) {
            String child = RosFields.frame(stamped, "/child_frame_id");
            try {
                var pose = RigidTransform.of(stamped.at("/transform/translation"), stamped.at("/transform/rotation"));
                if (joints.size() < MAX_FRAMES || joints.containsKey(child)) {
                    var joint = new Joint(RosFields.frame(stamped), pose, arrival);
                    Joint earlier = joints.put(child, joint);
                    if (arrival == ALWAYS && earlier != null && !earlier.equals(joint)) {
                        disputed.add(child);
                    }
                }
            } catch (IllegalArgumentException e) {
                malformed = new IllegalArgumentException(MessageText.quoted(child) + ": " + e.getMessage(), e);
            }
        }
        if (malformed != null) {
            throw malformed;
        }
    }

    /** The pose of {@code frame} in {@code reference}, by way of their nearest common ancestor. */
    synchronized Optional<Relation> lookup(String reference, String frame) {
        Map<String, Relation> ofReference = inAncestors(reference);
        for (var ancestor : inAncestors(frame).entrySet()) {
            Relation shared = ofReference.get(ancestor.getKey());
            if (shared != null) {
                return Optional.of(new Relation(
                        shared.pose().inverse().compose(ancestor.getValue().pose()),
                        Math.min(shared.arrival(), ancestor.getValue().arrival())));
            }
        }
        return Optional.empty();
    }

    /** A frame at or above one that has been given two different static places, if there is any. */
    synchronized Optional<String> disputeAbove(String frame) {
        return inAncestors(frame).keySet().stream().filter(disputed::contains).findFirst();
    }

    /** A frame's pose in itself and in each frame above it, nearest first. A loop ends the walk. */
    private Map<String, Relation> inAncestors(String frame) {
        Map<String, Relation> found = new LinkedHashMap<>();
        var relation = new Relation(RigidTransform.IDENTITY, ALWAYS);
        String at = frame;
        while (found.putIfAbsent(at, relation) == null) {
            Joint joint = joints.get(at);
            if (joint == null) {
                break;
            }
            relation =
                    new Relation(joint.pose().compose(relation.pose()), Math.min(joint.arrival(), relation.arrival()));
            at = joint.parent();
        }
        return found;
    }
}
