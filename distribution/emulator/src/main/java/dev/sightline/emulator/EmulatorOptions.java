package dev.sightline.emulator;

import dev.sightline.api.SetupException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to emulate, and what goes wrong with it: the switches of {@code sightline emulate}. */
public final class EmulatorOptions {
    /** How long ArduPilot keeps a guided command, and a usual time-out for a ROS base, s. */
    private static final double MAVLINK_TIMEOUT = 3;

    private static final double ROS_TIMEOUT = 0.5;

    @Option(names = "--link", required = true, paramLabel = "rosbridge|mavlink", description = "The protocol to serve.")
    String link = "";

    @Option(
            names = "--port",
            required = true,
            paramLabel = "N",
            description = "The port on 127.0.0.1; 0 takes a free one. MAVLink is served on both UDP and TCP.")
    int port;

    @Option(
            names = "--fault",
            paramLabel = "KIND[@AFTER[+LASTING]]",
            description =
                    "Inject a fault, AFTER seconds from the first motion or else from the outset. May be repeated. The kinds:"
                            + " stale-pose, stale-scan, nan-pose, nan-scan, pose-jump, silence, link-loss, garbage, narrow-view; for"
                            + " mavlink also mode-change, lost-commands, px4.")
    List<String> faults = new ArrayList<>();

    @Option(
            names = "--command-timeout",
            paramLabel = "SECONDS",
            description = "How long the base keeps a command (default: 0.5 for rosbridge, 3 for mavlink).")
    @Nullable
    Double commandTimeout;

    @Option(names = "--map-frame", description = "Report poses in the map's frame, and not from the start pose.")
    boolean mapFrame;

    @Option(names = "--ros", paramLabel = "1|2", description = "rosbridge: the ROS version (default: 2).")
    int ros = 2;

    @Option(
            names = "--depth-encoding",
            paramLabel = "16UC1|32FC1",
            description = "rosbridge: millimetres (default) or metres.")
    String depthEncoding = "16UC1";

    @Option(names = "--disarmed", description = "mavlink: start disarmed and in HOLD, and not armed and in GUIDED.")
    boolean disarmed;

    @Option(
            names = "--send-to",
            paramLabel = "PORT",
            description = "mavlink: also send to this UDP port on 127.0.0.1, for udpin://.")
    int sendTo;

    /** Simulated seconds for each real one. It has no switch. */
    double timeScale = 1;

    /** Throws a SetupException for the first switch that makes no sense. */
    void check() {
        require(isMavlink() || link.equals("rosbridge"), "--link must be rosbridge or mavlink");
        require(port >= 0 && port <= 0xffff, "--port must be from 0 to 65535");
        require(
                sendTo >= 0 && sendTo <= 0xffff && (sendTo == 0 || sendTo != port),
                "--send-to must be a port other than --port");
        require(ros == 1 || ros == 2, "--ros must be 1 or 2");
        require(hasDepthInMetres() || depthEncoding.equals("16UC1"), "--depth-encoding must be 16UC1 or 32FC1");
        require(baseTimeout() > 0, "--command-timeout must be above zero");
        require(isMavlink() || (!disarmed && sendTo == 0), "--disarmed and --send-to need --link mavlink");
        for (Fault fault : parsedFaults()) {
            require(
                    isMavlink() || !fault.kind().needsMavlink(),
                    "--fault " + fault.kind().label() + " needs --link mavlink");
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SetupException(otherwise);
        }
    }

    List<Fault> parsedFaults() {
        return faults.stream().map(Fault::parse).toList();
    }

    boolean isMavlink() {
        return link.equals("mavlink");
    }

    boolean isRos1() {
        return ros == 1;
    }

    boolean hasDepthInMetres() {
        return depthEncoding.equals("32FC1");
    }

    double baseTimeout() {
        return commandTimeout != null ? commandTimeout : isMavlink() ? MAVLINK_TIMEOUT : ROS_TIMEOUT;
    }
}
