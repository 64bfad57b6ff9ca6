package dev.sightline.rover.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FrameReaderTest {
    private final List<MavlinkFrame> frames = new ArrayList<>();
    private final AtomicInteger damage = new AtomicInteger();
    private final FrameReader reader = new FrameReader(frames::add, damage::incrementAndGet);

    private static byte[] frameOf(Object... messages) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        MavlinkConnection connection = MavlinkConnection.create(InputStream.nullInputStream(), bytes);
        for (Object message : messages) {
            connection.send2(1, 1, message);
        }
        return bytes.toByteArray();
    }

    private static Attitude attitude(int time) {
        return Attitude.builder().timeBootMs(time).build();
    }

    @Test
    void joinsFramesThatComeByteByByteAndPassesOverOtherMessages() throws IOException {
        for (byte next :
                frameOf(attitude(1), CommandLong.builder().confirmation(0xFD).build(), attitude(2))) {
            reader.feed(new byte[] {next}, 1, false);
        }
        assertThat(frames).extracting(MavlinkFrame::message).containsExactly(attitude(1), attitude(2));
        assertThat(damage).hasValue(0);
    }

    @Test
    void readsSignedTruncatedAndVersion1Frames() {
        for (MavlinkPacket packet : List.of(
                MavlinkPacket.createSignedMavlink2Packet(0, 1, 1, 30, 39, new byte[] {5}, 1, 1, new byte[32]),
                MavlinkPacket.createMavlink1Packet(0, 1, 1, 30, 39, Arrays.copyOf(new byte[] {6}, 28)))) {
            reader.feed(packet.getRawBytes(), packet.getRawBytes().length, false);
        }
        assertThat(frames).extracting(MavlinkFrame::message).containsExactly(attitude(5), attitude(6));
    }

    @Test
    void aFlippedBitCostsOneFrame() throws IOException {
        byte[] bytes = frameOf(attitude(1), attitude(2));
        bytes[12] ^= 4;
        reader.feed(bytes, bytes.length, true);
        assertThat(frames).extracting(MavlinkFrame::message).containsExactly(attitude(2));
        assertThat(damage).hasValue(1);
    }

    @Test
    void aCutDatagramDoesNotSwallowTheNext() throws IOException {
        byte[] bytes = frameOf(attitude(1));
        reader.feed(bytes, 15, true);
        reader.feed(bytes, bytes.length, true);
        assertThat(frames).hasSize(1);
        assertThat(damage).hasValue(1);
    }

    @Test
    void recoversFromNoise() throws IOException {
        Random random = new Random(1);
        for (int burst = 0; burst < 200; burst++) {
            byte[] noise = new byte[1 + random.nextInt(600)];
            random.nextBytes(noise);
            reader.feed(noise, noise.length, false);
            byte[] good = frameOf(attitude(burst));
            reader.feed(good, good.length, false);
        }
        reader.feed(new byte[300], 300, false);
        assertThat(frames).hasSizeGreaterThanOrEqualTo(198);
        assertThat(damage.get()).isGreaterThanOrEqualTo(198);
    }
}
