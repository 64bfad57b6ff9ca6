package dev.sightline.rover.mavlink;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;

/** A TCP connection to an autopilot or a router. */
final class TcpTransport implements Transport {
    private static final int CONNECT_TIMEOUT_MILLIS = 2000;

    private final Socket socket = new Socket();

    TcpTransport(InetSocketAddress remote) throws IOException {
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(READ_TIMEOUT_MILLIS);
            socket.connect(remote, CONNECT_TIMEOUT_MILLIS);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public int read(byte[] into) throws IOException {
        try {
            int count = socket.getInputStream().read(into);
            if (count < 0) {
                throw new EOFException("the other end closed the connection");
            }
            return count;
        } catch (SocketTimeoutException silence) {
            return 0;
        }
    }

    @Override
    public synchronized void write(byte[] frame) throws IOException {
        socket.getOutputStream().write(frame);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
