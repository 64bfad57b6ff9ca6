package dev.sightline.rover.mavlink;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.sightline.rover.drive.WallClock;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A serial port at 8N1. */
final class SerialTransport implements Transport {
    /** The longest that the JVM's exit waits for a rover to be stopped over this port, s. */
    private static final double EXIT_GRACE = 10;

    private static final AtomicInteger OPEN_PORTS = new AtomicInteger();

    static {
        // The library closes every port as the JVM exits, which on Ctrl-C is just when the zeros have to go out.
        // It runs the hooks that it is given first.
        SerialPort.addShutdownHook(new Thread(() -> WallClock.await(EXIT_GRACE, () -> OPEN_PORTS.get() == 0)));
    }

    private final SerialPort port;
    private final AtomicBoolean closed = new AtomicBoolean();

    SerialTransport(String device, int baud) throws IOException {
        // Given a path that is missing, the library would open a device of the same name in /dev.
        if (device.startsWith("/") && !new File(device).exists()) {
            throw new IOException("there is no such device");
        }
        try {
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no such serial port", e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
                READ_TIMEOUT_MILLIS,
                READ_TIMEOUT_MILLIS);
        if (!port.openPort()) {
            throw new IOException("cannot open the port, system error " + port.getLastErrorCode()
                    + ": is it in use, or not yours to open?");
        }
        OPEN_PORTS.incrementAndGet();
    }

    @Override
    public int read(byte[] into) throws IOException {
        int count = port.readBytes(into, into.length);
        if (count < 0) {
            throw new IOException("the port is gone");
        }
        return count;
    }

    @Override
    public synchronized void write(byte[] frame) throws IOException {
        if (port.writeBytes(frame, frame.length) != frame.length) {
            throw new IOException("cannot write to the port");
        }
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            port.closePort();
            OPEN_PORTS.decrementAndGet();
        }
    }
}
