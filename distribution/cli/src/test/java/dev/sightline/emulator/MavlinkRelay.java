package dev.sightline.emulator;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketAddress;
import java.util.function.UnaryOperator;

/** Sits between Sightline and an emulated autopilot on UDP, and rewrites the messages of both. */
final class MavlinkRelay implements AutoCloseable {
    private final DatagramSocket socket = new DatagramSocket(ProtocolServer.loopback(0));
    private final SocketAddress rover;

    MavlinkRelay(Rig rig, UnaryOperator<Object> rewrite) throws IOException {
        rover = ProtocolServer.loopback(rig.port());
        new Thread(() -> relay(rewrite)).start();
    }

    String url() {
        return "udpout://127.0.0.1:" + socket.getLocalPort();
    }

    private void relay(UnaryOperator<Object> rewrite) {
        SocketAddress client = null;
        byte[] buffer = new byte[512];
        try {
            while (true) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                socket.receive(packet);
                boolean fromRover = packet.getSocketAddress().equals(rover);
                client = fromRover ? client : packet.getSocketAddress();
                MavlinkMessage<?> message = MavlinkConnection.create(
                                new ByteArrayInputStream(buffer, 0, packet.getLength()),
                                OutputStream.nullOutputStream())
                        .next();
                send(
                        fromRover ? client : rover,
                        message.getOriginSystemId(),
                        message.getOriginComponentId(),
                        rewrite.apply(message.getPayload()));
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Speaks to the autopilot as a ground station on the same port. */
    void sendAsGroundStation(Object message) throws IOException {
        send(rover, 255, 190, message);
    }

    private void send(SocketAddress to, int system, int component, Object message) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        MavlinkConnection.create(InputStream.nullInputStream(), frame).send2(system, component, message);
        socket.send(new DatagramPacket(frame.toByteArray(), frame.size(), to));
    }

    @Override
    public void close() {
        socket.close();
    }
}
