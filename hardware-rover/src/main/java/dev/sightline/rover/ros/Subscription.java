package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Consumer;

/**
 * A topic to listen to.
 *
 * @param type as {@code package/Type}, the one form that both ROS 1 and ROS 2 servers take
 * @param bulky whether it is a sensor's data, which travels in the backend's encoding. All else is JSON, since some ROS
 *     2 servers cannot put arrays of a fixed size, such as a covariance, into CBOR.
 * @param minInterval s between messages; the server drops those in between
 * @param handler throws IllegalArgumentException for a malformed message
 */
record Subscription(String topic, String type, boolean bulky, double minInterval, Consumer<JsonNode> handler) {}
