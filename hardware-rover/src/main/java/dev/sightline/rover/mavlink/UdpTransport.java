package dev.sightline.rover.mavlink;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** UDP, either to a known address or back to wherever the autopilot sends from. */
final class UdpTransport implements Transport {
    private final DatagramSocket socket;
    private @Nullable SocketAddress lastSender;
    private volatile @Nullable SocketAddress peer;

    static UdpTransport listeningAt(InetSocketAddress local) throws IOException {
        return new UdpTransport(new DatagramSocket(local), null);
    }

    static UdpTransport sendingTo(InetSocketAddress remote) throws IOException {
        DatagramSocket socket = new DatagramSocket(null);
        try {
            // Connecting binds to the one interface that leads there, and shuts out other senders.
            socket.connect(remote);
            return new UdpTransport(socket, remote);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private UdpTransport(DatagramSocket socket, @Nullable SocketAddress peer) throws IOException {
        this.socket = socket;
        this.peer = peer;
        socket.setSoTimeout(READ_TIMEOUT_MILLIS);
    }

    @Override
    public int read(byte[] into) throws IOException {
        DatagramPacket packet = new DatagramPacket(into, into.length);
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException silence) {
            return 0;
        } catch (PortUnreachableException e) {
            throw new IOException("nothing listens there", e);
        }
        lastSender = packet.getSocketAddress();
        return packet.getLength();
    }

    @Override
    public void write(byte[] frame) throws IOException {
        SocketAddress to = peer;
        if (to != null) {
            socket.send(new DatagramPacket(frame, frame.length, to));
        }
    }

    @Override
    public boolean isDatagram() {
        return true;
    }

    @Override
    public void answerLastSender() {
        peer = lastSender;
    }

    @Override
    public void close() {
        socket.close();
    }
}
