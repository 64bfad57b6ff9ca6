package dev.sightline.emulator;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** UDP and TCP on one loopback port. Whatever is sent goes to every client, and to none that is slow. */
final class MavlinkPorts implements Closeable {
    private static final int MAX_UDP_PEERS = 8;
    private static final int MAX_QUEUED_FRAMES = 256;

    private final Consumer<MavlinkMessage<?>> receiver;
    private final ServerSocket tcp;
    private final DatagramSocket udp;
    private final List<SocketAddress> udpPeers = new CopyOnWriteArrayList<>();
    private final Map<Socket, BlockingQueue<byte[]>> tcpClients = new ConcurrentHashMap<>();

    private interface Io {
        void run() throws IOException, InterruptedException;
    }

    /** Port zero takes any that is free for both protocols. */
    static MavlinkPorts open(int port, Consumer<MavlinkMessage<?>> receiver) throws IOException {
        InetAddress host = ProtocolServer.loopback(port).getAddress();
        while (true) {
            ServerSocket tcp = new ServerSocket(port, 0, host);
            try {
                return new MavlinkPorts(tcp, new DatagramSocket(tcp.getLocalPort(), host), receiver);
            } catch (BindException taken) {
                tcp.close();
                if (port != 0) {
                    throw taken;
                }
            }
        }
    }

    private MavlinkPorts(ServerSocket tcp, DatagramSocket udp, Consumer<MavlinkMessage<?>> receiver) {
        this.tcp = tcp;
        this.udp = udp;
        this.receiver = receiver;
        inBackground(this::receiveDatagrams, udp);
        inBackground(this::acceptClients, tcp);
    }

    int port() {
        return tcp.getLocalPort();
    }

    /** Sends to a loopback port unasked, as an autopilot does to a ground station that listens. */
    void sendAlsoTo(int port) {
        udpPeers.add(ProtocolServer.loopback(port));
    }

    private void receiveDatagrams() throws IOException {
        byte[] buffer = new byte[65_536];
        while (!udp.isClosed()) {
            DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
            udp.receive(packet);
            if (!udpPeers.contains(packet.getSocketAddress())) {
                udpPeers.add(packet.getSocketAddress());
            }
            if (udpPeers.size() > MAX_UDP_PEERS) {
                // The first stays, since it may be the one that is sent to unasked.
                udpPeers.remove(1);
            }
            readAll(new ByteArrayInputStream(buffer, 0, packet.getLength()));
        }
    }

    private void acceptClients() throws IOException {
        while (!tcp.isClosed()) {
            Socket client = tcp.accept();
            BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(MAX_QUEUED_FRAMES);
            tcpClients.put(client, queue);
            inBackground(() -> readAll(client.getInputStream()), client);
            inBackground(() -> writeAll(queue, client), client);
        }
    }

    private void readAll(InputStream in) throws IOException {
        MavlinkConnection connection = MavlinkConnection.create(in, OutputStream.nullOutputStream());
        try {
            while (true) {
                receiver.accept(connection.next());
            }
        } catch (EOFException end) {
            // That is the library's only way to say that there is no more.
        }
    }

    private static void writeAll(BlockingQueue<byte[]> queue, Socket client) throws IOException, InterruptedException {
        client.setTcpNoDelay(true);
        while (!client.isClosed()) {
            byte[] frame = queue.poll(1, TimeUnit.SECONDS);
            if (frame != null) {
                client.getOutputStream().write(frame);
            }
        }
    }

    void send(byte[] bytes) {
        tcpClients.keySet().removeIf(Socket::isClosed);
        tcpClients.values().forEach(queue -> queue.offer(bytes));
        for (SocketAddress peer : udpPeers) {
            try {
                udp.send(new DatagramPacket(bytes, bytes.length, peer));
            } catch (IOException lost) {
                // UDP promises nothing.
            }
        }
    }

    void disconnect() {
        tcpClients.keySet().forEach(MavlinkPorts::closeQuietly);
    }

    @Override
    public void close() {
        udp.close();
        closeQuietly(tcp);
        disconnect();
    }

    private static void inBackground(Io work, Closeable socket) {
        Thread thread = new Thread(
                () -> {
                    try (socket) {
                        work.run();
                    } catch (IOException | InterruptedException closed) {
                        // A socket's work ends when either side closes it.
                    }
                },
                "sightline-emulator-mavlink");
        thread.setDaemon(true);
        thread.start();
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Either way it is gone.
        }
    }
}
