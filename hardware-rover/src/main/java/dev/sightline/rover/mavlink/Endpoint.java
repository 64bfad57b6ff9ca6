package dev.sightline.rover.mavlink;

import dev.sightline.api.SetupException;
import dev.sightline.rover.drive.MessageText;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A MAVLink URL, taken apart.
 *
 * @param place a host, or a serial device
 * @param number a port, or a baud rate
 */
record Endpoint(String scheme, String place, int number) {
    private static final Pattern NETWORK =
            Pattern.compile("(udpin|udpout|tcp)://([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");
    private static final Pattern SERIAL = Pattern.compile("serial://([^?]+?)(?:(?::|\\?baud=)([1-9]\\d{0,7}))?");
    private static final int DEFAULT_BAUD = 115_200;

    static Endpoint parse(String url) {
        Matcher network = NETWORK.matcher(url);
        if (network.matches()) {
            int port = Integer.parseInt(network.group(3));
            if (port > 0 && port <= 0xffff) {
                return new Endpoint(network.group(1), network.group(2), port);
            }
        }
        Matcher serial = SERIAL.matcher(url);
        if (serial.matches()) {
            String baud = serial.group(2);
            return new Endpoint("serial", serial.group(1), baud == null ? DEFAULT_BAUD : Integer.parseInt(baud));
        }
        throw new SetupException("the url must be udpin://host:port, udpout://host:port, tcp://host:port or"
                + " serial://device:baud, but is " + MessageText.quoted(url));
    }

    Transport open() throws IOException {
        return switch (scheme) {
            case "udpin" -> UdpTransport.listeningAt(address());
            case "udpout" -> UdpTransport.sendingTo(address());
            case "tcp" -> new TcpTransport(address());
            default -> new SerialTransport(place, number);
        };
    }

    private InetSocketAddress address() throws IOException {
        return new InetSocketAddress(InetAddress.getByName(place), number);
    }
}
