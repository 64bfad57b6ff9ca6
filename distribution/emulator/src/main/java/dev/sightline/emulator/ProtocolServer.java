package dev.sightline.emulator;

import java.net.InetSocketAddress;

/** One protocol's end of the link, on loopback. */
interface ProtocolServer extends AutoCloseable {
    /** Where every server listens. */
    String HOST = "127.0.0.1";

    /** A port there. It is IPv4 even where the JVM prefers IPv6, since that is what the URLs say. */
    @SuppressWarnings("AddressSelection")
    static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(HOST, port);
    }

    int port();

    /** Sends what is due at this step. It never waits for a client. */
    void publish(RoverReport report);

    /** Cuts every connection. */
    void disconnect();

    /** Sends a few messages that a client must drop. */
    void sendGarbage();

    @Override
    void close();
}
