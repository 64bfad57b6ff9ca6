package dev.sightline.rover.mavlink;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.Command;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.RoverBackend;
import dev.sightline.rover.drive.RoverClock;
import dev.sightline.rover.drive.RoverLink;
import dev.sightline.rover.drive.SimulatedClock;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.drive.WallClock;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Talks to one ArduPilot rover. */
public final class MavlinkLink implements RoverLink {
    private static final double HEARTBEAT_INTERVAL = 1;

    /** A rover that has sent no heartbeat for this long may be in any mode, s. */
    private static final double HEARTBEAT_TIMEOUT = 3;

    private static final double SCAN_RATE = 15;
    private static final int MAX_DATAGRAM = 65_536;

    /** MAV_COMP_ID_AUTOPILOT1. */
    private static final int FIRST_AUTOPILOT = 1;

    private final MavlinkSettings settings;
    private final Telemetry telemetry;
    private final FrameWriter writer;
    private final ControlAuthority authority;
    private final StreamRates rates;
    private final List<ScanSource<?>> sources = new CopyOnWriteArrayList<>();
    private volatile @Nullable ComponentAddress autopilot;
    private volatile double lastHeartbeat;
    private volatile @Nullable Transport transport;
    private volatile boolean closed;
    private @Nullable Attitude attitude;

    /** The {@code mavlink} backend. */
    public static Backend backend(MavlinkSettings settings, Context context) {
        RoverClock clock = SimulatedClock.orWall(settings.simulatedTime(), settings.failSafe());
        Telemetry telemetry = new Telemetry(settings.url(), settings.failSafe(), clock, context);
        MavlinkLink link = new MavlinkLink(settings, telemetry);
        telemetry.watch(link::heartbeatTrouble);
        return new RoverBackend(link, telemetry, settings.odometryFrame(), ObstacleDistanceSensor.TYPE, context);
    }

    /** The link behind a backend, for a sensor of the given type. */
    static MavlinkLink of(Backend backend, String sensorType) {
        return backend.service(MavlinkLink.class)
                .orElseThrow(() -> new SetupException("the " + sensorType + " sensor needs the mavlink backend"));
    }

    private MavlinkLink(MavlinkSettings settings, Telemetry telemetry) {
        this.settings = settings;
        this.telemetry = telemetry;
        this.writer = new FrameWriter(settings.sourceSystem());
        this.authority = new ControlAuthority(settings, telemetry, writer);
        this.rates = new StreamRates(authority.commander(), telemetry);
        rates.need(Attitude.class, settings.poseRate());
        rates.need(LocalPositionNed.class, settings.poseRate());
    }

    Telemetry telemetry() {
        return telemetry;
    }

    /** Names who takes the scans, before the backend starts. */
    void subscribe(ScanSource<?> source) {
        if (sources.stream().anyMatch(source::overlaps)) {
            throw new SetupException(
                    "another sensor reads the same messages; give each obstacle-distance sensor its own component, and use proximity once");
        }
        sources.add(source);
        if (source.streamed()) {
            rates.need(source.type(), SCAN_RATE);
        }
    }

    @Override
    public void listen() throws IOException {
        try (Transport opened = Endpoint.parse(settings.url()).open()) {
            transport = opened;
            writer.use(opened);
            FrameReader reader =
                    new FrameReader(frame -> receive(frame, opened), () -> telemetry.drop("a damaged MAVLink frame"));
            byte[] buffer = new byte[MAX_DATAGRAM];
            double heartbeatDue = WallClock.now();
            while (!closed) {
                if (WallClock.now() >= heartbeatDue) {
                    writer.write(MavlinkMessages.heartbeat());
                    heartbeatDue = WallClock.now() + HEARTBEAT_INTERVAL;
                }
                reader.feed(buffer, opened.read(buffer), opened.isDatagram());
                ComponentAddress rover = autopilot;
                if (rover != null && !hasYielded()) {
                    rates.renew(rover, telemetry.clock().now());
                }
            }
        }
    }

    private void receive(MavlinkFrame frame, Transport from) {
        ComponentAddress sender = new ComponentAddress(frame.system(), frame.component());
        if (autopilot == null && frame.message() instanceof Heartbeat heartbeat) {
            adopt(sender, heartbeat);
        }
        ComponentAddress rover = autopilot;
        if (rover == null || sender.system() != rover.system()) {
            return;
        }
        telemetry.heard(telemetry.clock().now());
        if (sender.equals(rover)) {
            from.answerLastSender();
            rates.heard(frame.message(), telemetry.clock().now());
            receiveFromAutopilot(frame.message());
        }
        // Scans may come from a camera or a companion computer, which is another component of the same system.
        for (ScanSource<?> source : sources) {
            if (source.type().isInstance(frame.message())
                    && (sender.equals(rover) || !source.streamed())
                    && source.component().orElse(sender.component()) == sender.component()) {
                try {
                    source.take(frame.message());
                } catch (IllegalArgumentException malformed) {
                    telemetry.drop("a scan: " + malformed.getMessage());
                }
            }
        }
    }

    private void adopt(ComponentAddress sender, Heartbeat heartbeat) {
        MavAutopilot kind = heartbeat.autopilot().entry();
        // Cameras and companion computers send heartbeats too, and not all of them say that they are no autopilot.
        boolean isVehicle = heartbeat.type().entry() == MavType.MAV_TYPE_GROUND_ROVER
                || (sender.component() == FIRST_AUTOPILOT && heartbeat.type().entry() != MavType.MAV_TYPE_GCS);
        if (!isVehicle
                || kind == MavAutopilot.MAV_AUTOPILOT_INVALID
                || (settings.targetSystem() != 0 && sender.system() != settings.targetSystem())) {
            return;
        }
        if (kind == MavAutopilot.MAV_AUTOPILOT_PX4) {
            telemetry.fail(
                    "the autopilot runs PX4, whose rovers ignore the yaw rate in offboard mode; only ArduPilot Rover is supported");
        } else if (kind != MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA
                || heartbeat.type().entry() != MavType.MAV_TYPE_GROUND_ROVER) {
            telemetry.fail(
                    "system " + sender.system() + " is a " + heartbeat.type().entry() + " with " + kind
                            + ", not an ArduPilot rover; backend.target_system picks one of several vehicles");
        } else {
            lastHeartbeat = telemetry.clock().now();
            autopilot = sender;
        }
    }

    private void receiveFromAutopilot(Object message) {
        if (message instanceof Heartbeat heartbeat) {
            lastHeartbeat = telemetry.clock().now();
            authority.heard(heartbeat);
        } else if (message instanceof Attitude newest) {
            attitude = newest;
        } else if (message instanceof LocalPositionNed position) {
            // Without a heading of about the same time there is no pose, and the watchdog sees it go stale.
            double greatestSkewMillis = 1000 * settings.failSafe().poseTimeout() / 2;
            if (attitude != null
                    && Math.abs((double) (position.timeBootMs() - attitude.timeBootMs())) <= greatestSkewMillis) {
                telemetry.report(MavlinkMessages.odometry(position, attitude));
            }
        } else if (message instanceof CommandAck ack) {
            authority.commander().acknowledged(ack);
        } else if (message instanceof Statustext status) {
            authority.heard(status);
        }
    }

    private Optional<String> heartbeatTrouble(double now) {
        return now - lastHeartbeat > HEARTBEAT_TIMEOUT
                ? Optional.of("the autopilot's heartbeat has stopped")
                : Optional.empty();
    }

    @Override
    public void prepare() {
        ComponentAddress rover = autopilot;
        if (rover != null) {
            rates.request(rover);
        }
    }

    @Override
    public String startHint() {
        return autopilot == null
                ? "no autopilot's heartbeat was heard"
                : "check that the EKF has an origin"
                        + sources.stream()
                                .map(source -> ", and that " + source.check())
                                .distinct()
                                .collect(Collectors.joining());
    }

    @Override
    public void engage(BooleanSupplier cancelled) {
        authority.take(Objects.requireNonNull(autopilot), cancelled);
    }

    @Override
    public void send(Command command) throws IOException {
        if (!hasYielded()) {
            writer.write(MavlinkMessages.setpoint(command, Objects.requireNonNull(autopilot)));
        }
    }

    @Override
    public void forceStop() {
        authority.requestHold(Objects.requireNonNull(autopilot));
    }

    @Override
    public String runawayHint() {
        return "Sightline has asked for HOLD; centre the transmitter's sticks, which act in GUIDED too";
    }

    @Override
    public boolean hasYielded() {
        return authority.hasYielded();
    }

    @Override
    public void release() {
        ComponentAddress rover = autopilot;
        if (rover != null) {
            authority.giveBack(rover);
        }
    }

    @Override
    public void close() {
        closed = true;
        Transport open = transport;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            telemetry.warn("could not close " + settings.url() + ": " + MessageText.cause(e));
        }
    }
}
