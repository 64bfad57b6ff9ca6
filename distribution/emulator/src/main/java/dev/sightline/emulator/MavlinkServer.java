package dev.sightline.emulator;

import dev.sightline.api.model.RobotState;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** An ArduPilot rover with a camera, as MAVLink 2 shows it. */
final class MavlinkServer implements ProtocolServer {
    private static final int AUTOPILOT = 1;

    private final Autopilot autopilot;

    private final ProximitySectors sectors = new ProximitySectors();
    private final FaultSchedule faults;
    private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
    private final MavlinkConnection framer = MavlinkConnection.create(InputStream.nullInputStream(), frame);
    private final Queue<CommandAck> answers = new ConcurrentLinkedQueue<>();
    private final MavlinkPorts ports;

    MavlinkServer(EmulatorOptions options, MotorController base, FaultSchedule faults, Consumer<String> log)
            throws IOException {
        this.autopilot = new Autopilot(!options.disarmed, base, log);

        this.faults = faults;
        this.ports = MavlinkPorts.open(options.port, this::receive);
        if (options.sendTo != 0) {
            ports.sendAlsoTo(options.sendTo);
        }
    }

    @Override
    public int port() {
        return ports.port();
    }

    private void receive(MavlinkMessage<?> message) {
        if (faults.has(Fault.Kind.LINK_LOSS)) {
            return;
        }
        if (message.getPayload() instanceof SetPositionTargetLocalNed setpoint) {
            autopilot.steer(setpoint);
        } else if (message.getPayload() instanceof CommandLong order
                && Autopilot.isAddressed(order.targetSystem())
                && !(faults.has(Fault.Kind.LOST_COMMANDS) && order.confirmation() == 0)) {
            answers.add(CommandAck.builder()
                    .command(order.command())
                    .result(autopilot.execute(order))
                    .targetSystem(message.getOriginSystemId())
                    .targetComponent(message.getOriginComponentId())
                    .build());
        }
    }

    @Override
    public void publish(RoverReport report) {
        double time = report.time();
        if (faults.has(Fault.Kind.MODE_CHANGE)) {
            autopilot.switchTo(Autopilot.HOLD);
        }
        while (!answers.isEmpty()) {
            ports.send(framed(AUTOPILOT, answers.remove()));
        }
        if (autopilot.takeTurn(Autopilot.Feed.HEARTBEAT, time)) {
            ports.send(framed(AUTOPILOT, autopilot.heartbeat(faults.has(Fault.Kind.PX4))));
        }
        report.odometry().ifPresent(state -> {
            if (autopilot.takeTurn(Autopilot.Feed.ATTITUDE, time)) {
                ports.send(framed(AUTOPILOT, MavlinkEncoder.attitude(time, state, report.yawRate())));
            }
            if (autopilot.takeTurn(Autopilot.Feed.LOCAL_POSITION, time)) {
                ports.send(framed(AUTOPILOT, MavlinkEncoder.position(time, state)));
            }
        });
        report.views().forEach(view -> {
            RangeSensor sensor = view.sensor().ranges();
            if (!sensor.proximity()) {
                ports.send(framed(view.sensor().component(), MavlinkEncoder.obstacleDistance(time, view, sensor)));
            } else if (autopilot.takeTurn(Autopilot.Feed.DISTANCE_SENSOR, time)) {
                sectors.burst(time, view).forEach(sector -> ports.send(framed(AUTOPILOT, sector)));
            }
        });
    }

    /** A wild position with a wrong checksum, a frame cut short, and more noise than any frame can hold. */
    @Override
    public void sendGarbage() {
        byte[] damaged = framed(AUTOPILOT, MavlinkEncoder.position(1e6, new RobotState(1e3, 1e3, 0, 0)));
        damaged[damaged.length - 1] ^= 1;
        ports.send(damaged);
        ports.send(Arrays.copyOf(damaged, damaged.length / 2));
        byte[] noise = new byte[2000];
        new Random(0).nextBytes(noise);
        ports.send(noise);
    }

    private byte[] framed(int component, Object message) {
        try {
            frame.reset();
            framer.send2(Autopilot.SYSTEM, component, message);
            return frame.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void disconnect() {
        ports.disconnect();
    }

    @Override
    public void close() {
        ports.close();
    }
}
