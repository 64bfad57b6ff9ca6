package dev.sightline.rover.mavlink;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.DistanceSensor;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.ObstacleDistance;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the frames in a stream of bytes, and finds its footing again after damage. The library's own reader passes over
 * damage in silence, and would join a cut datagram to the next.
 */
final class FrameReader {
    private static final int MAGIC_V1 = 0xFE;
    private static final int MAGIC_V2 = 0xFD;
    private static final int SIGNED = 0x01;
    private static final int SIGNATURE_BYTES = 13;

    private static final Map<Integer, Class<?>> WANTED = Stream.<Class<?>>of(
                    Heartbeat.class,
                    LocalPositionNed.class,
                    Attitude.class,
                    ObstacleDistance.class,
                    DistanceSensor.class,
                    CommandAck.class,
                    Statustext.class)
            .collect(Collectors.toUnmodifiableMap(type -> infoOf(type).id(), type -> type));

    private final ReflectionPayloadDeserializer deserializer = new ReflectionPayloadDeserializer();
    private final Consumer<MavlinkFrame> receiver;
    private final Runnable onDamage;
    private byte[] pending = new byte[0];
    private boolean inDamage;

    /** {@code onDamage} runs once for each run of bytes that belong to no frame. */
    FrameReader(Consumer<MavlinkFrame> receiver, Runnable onDamage) {
        this.receiver = receiver;
        this.onDamage = onDamage;
    }

    static MavlinkMessageInfo infoOf(Class<?> type) {
        return Objects.requireNonNull(type.getAnnotation(MavlinkMessageInfo.class));
    }

    /** Takes in bytes. Unless they are {@code complete}, as a datagram is, a frame may go on in the next call. */
    void feed(byte[] bytes, int count, boolean complete) {
        byte[] data = Arrays.copyOf(pending, pending.length + count);
        System.arraycopy(bytes, 0, data, pending.length, count);
        int at = 0;
        while (at < data.length) {
            boolean starts = isMagic(data[at]);
            int end = starts ? at + frameLength(data, at) : at;
            if (end > data.length && !complete) {
                break;
            }
            boolean isFrame = starts && end <= data.length && take(data, at, end);
            if (!isFrame && !inDamage) {
                onDamage.run();
            }
            inDamage = !isFrame;
            at = isFrame ? end : at + 1;
        }
        pending = Arrays.copyOfRange(data, at, data.length);
        inDamage &= !complete;
    }

    private static boolean isMagic(byte first) {
        return (first & 0xff) == MAGIC_V1 || (first & 0xff) == MAGIC_V2;
    }

    /** The length of the frame that starts here, or more than there is if its header is not whole yet. */
    private static int frameLength(byte[] data, int at) {
        if (at + 3 > data.length) {
            return 3;
        }
        int payload = data[at + 1] & 0xff;
        return (data[at] & 0xff) == MAGIC_V1 ? 8 + payload : 12 + payload + (data[at + 2] & SIGNED) * SIGNATURE_BYTES;
    }

    private boolean take(byte[] data, int from, int to) {
        byte[] raw = Arrays.copyOfRange(data, from, to);
        MavlinkPacket packet =
                (raw[0] & 0xff) == MAGIC_V1 ? MavlinkPacket.fromV1Bytes(raw) : MavlinkPacket.fromV2Bytes(raw);
        if (packet.isMavlink2() && (packet.getIncompatibleFlags() & ~SIGNED) != 0) {
            return false;
        }
        Class<?> type = WANTED.get(packet.getMessageId());
        if (type == null) {
            // Its checksum cannot be checked without its definition, so it must at least line up with its neighbours.
            return !inDamage && (to == data.length || isMagic(data[to]));
        }
        if (!packet.validateCrc(infoOf(type).crc())) {
            return false;
        }
        receiver.accept(new MavlinkFrame(
                packet.getSystemId(), packet.getComponentId(), deserializer.deserialize(packet.getPayload(), type)));
        return true;
    }
}
