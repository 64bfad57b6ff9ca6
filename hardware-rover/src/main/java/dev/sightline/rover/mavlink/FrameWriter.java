package dev.sightline.rover.mavlink;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Sends messages as MAVLink 2 frames, over whichever transport is open now. Thread-safe. */
final class FrameWriter {
    /** MAV_COMP_ID_ONBOARD_COMPUTER. */
    static final int COMPONENT = 191;

    private final ReflectionPayloadSerializer serializer = new ReflectionPayloadSerializer();
    private final AtomicInteger sequence = new AtomicInteger();
    private final int system;
    private volatile @Nullable Transport transport;

    FrameWriter(int system) {
        this.system = system;
    }

    void use(Transport opened) {
        transport = opened;
    }

    /** Whether a message with these targets is for Sightline. Zero means everybody. */
    boolean isAddressed(int targetSystem, int targetComponent) {
        return (targetSystem == 0 || targetSystem == system) && (targetComponent == 0 || targetComponent == COMPONENT);
    }

    void write(Object message) throws IOException {
        Transport open = transport;
        if (open == null) {
            throw new IOException("not connected");
        }
        MavlinkMessageInfo info = FrameReader.infoOf(message.getClass());
        open.write(MavlinkPacket.createUnsignedMavlink2Packet(
                        sequence.getAndIncrement() & 0xff,
                        system,
                        COMPONENT,
                        info.id(),
                        info.crc(),
                        serializer.serialize(message))
                .getRawBytes());
    }
}
