package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Reads the fields of ROS 1 and ROS 2 messages, from JSON or CBOR. A bad field throws IllegalArgumentException. */
final class RosFields {
    private RosFields() {}

    /** The server's JSON has null for NaN and for both infinities, so null is read as NaN. */
    static double number(JsonNode message, String pointer) {
        return numberIn(message.at(pointer), pointer);
    }

    private static double numberIn(JsonNode field, String name) {
        if (!field.isNumber() && !field.isNull()) {
            throw new IllegalArgumentException(name + " is not a number");
        }
        return field.isNull() ? Double.NaN : field.doubleValue();
    }

    static int count(JsonNode message, String name) {
        JsonNode field = message.path(name);
        if (!field.canConvertToInt() || field.intValue() < 0) {
            throw new IllegalArgumentException(name + " is not a count");
        }
        return field.intValue();
    }

    /** The frame of a message's header. */
    static String frame(JsonNode message) {
        return frame(message, "/header/frame_id");
    }

    /** A frame's name, without the leading slash that older ROS 1 nodes give it. */
    static String frame(JsonNode message, String pointer) {
        String name = message.at(pointer).asText();
        return name.startsWith("/") ? name.substring(1) : name;
    }

    static boolean isRos1(JsonNode message) {
        return message.at("/header/stamp").has("secs");
    }

    static double stamp(JsonNode message) {
        double stamp = isRos1(message)
                ? number(message, "/header/stamp/secs") + 1e-9 * number(message, "/header/stamp/nsecs")
                : number(message, "/header/stamp/sec") + 1e-9 * number(message, "/header/stamp/nanosec");
        if (!Double.isFinite(stamp)) {
            throw new IllegalArgumentException("its stamp is not a time");
        }
        return stamp;
    }

    /** A float32[]: a list in JSON, and packed little-endian bytes in CBOR. */
    static double[] floats(JsonNode message, String name) {
        JsonNode field = message.path(name);
        if (field.isArray()) {
            return IntStream.range(0, field.size())
                    .mapToDouble(i -> numberIn(field.path(i), name))
                    .toArray();
        }
        ByteBuffer packed = field.isBinary() ? bytes(message, name).order(ByteOrder.LITTLE_ENDIAN) : null;
        if (packed == null || packed.limit() % Float.BYTES != 0) {
            throw new IllegalArgumentException(name + " is not a list of numbers");
        }
        return IntStream.range(0, packed.limit() / Float.BYTES)
                .mapToDouble(i -> packed.getFloat(i * Float.BYTES))
                .toArray();
    }

    /** A uint8[] or an int8[]: plain bytes in CBOR; in JSON the first is base64, and the second a list. */
    static ByteBuffer bytes(JsonNode message, String name) {
        if (message.path(name).isArray()) {
            ByteBuffer listed = ByteBuffer.allocate(message.path(name).size());
            for (JsonNode item : message.path(name)) {
                if (!item.isInt()) {
                    throw new IllegalArgumentException(name + " is not a list of bytes");
                }
                listed.put((byte) item.intValue());
            }
            return listed.flip();
        }
        try {
            byte[] bytes = message.path(name).binaryValue();
            if (bytes == null) {
                throw new IllegalArgumentException(name + " is not a list of bytes");
            }
            return ByteBuffer.wrap(bytes);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + " is not base64", e);
        }
    }
}
