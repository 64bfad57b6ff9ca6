package dev.sightline.rover.ros;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.rover.drive.FailSafe;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.SimulatedClock;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** The keys of the {@code rosbridge} backend. */
public record RosbridgeSettings(
        @Setting(
                about = "The rosbridge server, as ws://host:port or wss://host:port.",
                byDefault = "ws://127.0.0.1:9090")
        String url,

        @Setting(about = "The topic on which the base takes velocity commands.", byDefault = "/cmd_vel")
        String commandTopic,

        @Setting(about = "The type of that topic.", byDefault = "twist")
        CommandType commandType,

        @Setting(about = "The frame_id of a TwistStamped.", byDefault = "base_link")
        String baseFrame,

        @Setting(about = "The nav_msgs/Odometry topic. Its pose must be continuous.", byDefault = "/odom")
        String odometryTopic,

        @Setting(
                about = "Whether poses are tied to the map by mission.start, or are in the map's frame.",
                byDefault = "start")
        OdometryFrame odometryFrame,

        @Setting(about = "Where TF is. It is read for noise.localisation and sensor.mount_from_tf.", byDefault = "{}")
        Tf tf,

        @Setting(about = "Takes a known map from the robot as the mission begins; {} for the defaults.") @Nullable
        MapTopic map,

        @Setting(
                about = "How scans and images travel. JSON cannot tell a clear beam from an invalid one.",
                byDefault = "cbor")
        Encoding encoding,

        @Setting(about = "Larger messages are dropped and counted.", byDefault = "8388608", unit = "bytes", min = 1024)
        int maxMessageSize,

        @Setting(about = SimulatedClock.ABOUT, byDefault = "false")
        boolean simulatedTime,

        @Setting(about = "When the rover is stopped, and when the mission is given up.", byDefault = "{}")
        FailSafe failSafe) {

    /** The message that carries a command. */
    public enum CommandType {
        TWIST,
        TWIST_STAMPED;

        String message() {
            return this == TWIST ? "geometry_msgs/Twist" : "geometry_msgs/TwistStamped";
        }
    }

    /** {@code backend.tf}. */
    public record Tf(
            @Setting(about = "The topic of the transforms that change.", byDefault = "/tf")
            String topic,

            @Setting(about = "The topic of the fixed ones.", byDefault = "/tf_static")
            String staticTopic,

            @Setting(about = "The frame of the map, the start and the goal.", byDefault = "map")
            String mapFrame) {}

    /** {@code backend.map}. */
    public record MapTopic(
            @Setting(about = "The nav_msgs/OccupancyGrid topic.", byDefault = "/map")
            String topic,

            @Setting(
                    about = "What its unknown cells, and all beyond its edges, are to the robot.",
                    byDefault = "blocked")
            UnknownCells unknown) {}

    /** How to take what a map does not know. */
    public enum UnknownCells {
        BLOCKED,
        FREE
    }

    /** How the server encodes a sensor's messages. */
    public enum Encoding {
        CBOR,
        JSON
    }

    public RosbridgeSettings {
        if (!isWebSocketUrl(url)) {
            throw new SetupException(
                    "the url must be ws://host:port or wss://host:port, but is " + MessageText.quoted(url));
        }
    }

    private static boolean isWebSocketUrl(String url) {
        try {
            URI uri = new URI(url);
            return url.matches("wss?://.*")
                    && uri.getHost() != null
                    && uri.getPort() <= 0xffff
                    && uri.getFragment() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
