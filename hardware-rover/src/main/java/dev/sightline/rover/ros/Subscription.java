package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;

/**
 * A topic to listen to.
 *
 * @param type as {@code package/Type}, the one form that both ROS 1 and ROS 2 servers take
 * @param bulky whether it is a sensor's data, which travels in the backend's encoding. All else is JSON, since some ROS
 *     2 servers cannot put arrays of a fixed size, such as a covariance, into CBOR.
 * @param minInterval s between messages; the server drops those in between
 * @param queueLength how many messages may wait in a ROS 1 server, which drops older ones
 * @param handler throws IllegalArgumentException for a malformed message
 */
record Subscription(
        String topic, String type, boolean bulky, double minInterval, int queueLength, Consumer<JsonNode> handler) {
    /** Room for one message from each of many publishers. */
    private static final int SHARED_QUEUE = 100;

    /** A topic whose newest message outdates the others, so that a slow link loses them and does not fall behind. */
    Subscription(String topic, String type, boolean bulky, double minInterval, Consumer<JsonNode> handler) {
        this(topic, type, bulky, minInterval, 1, handler);
    }

    /** A topic on which each publisher has something else to say. */
    static Subscription everyMessage(String topic, String type, Consumer<JsonNode> handler) {
        return new Subscription(topic, type, false, 0, SHARED_QUEUE, handler);
    }

    /** The operation that asks for it, at an interval in seconds. */
    ObjectNode request(RosbridgeSettings.Encoding encoding, double interval) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("op", "subscribe")
                .put("topic", topic)
                .put("type", type)
                .put("compression", bulky && encoding == RosbridgeSettings.Encoding.CBOR ? "cbor" : "none")
                .put("throttle_rate", Math.round(1000 * interval))
                .put("queue_length", queueLength);
    }
}
