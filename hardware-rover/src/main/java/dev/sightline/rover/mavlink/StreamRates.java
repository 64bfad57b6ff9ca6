package dev.sightline.rover.mavlink;

import dev.sightline.rover.drive.Telemetry;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.ArrayList;
import java.util.List;

/**
 * Has the autopilot send messages at the rates that driving needs, and asks again when one falls behind: a ground
 * station's REQUEST_DATA_STREAM on the same port overwrites the rates, and a reboot forgets them.
 */
final class StreamRates {
    /** So that a change of mode is noticed soon, Hz. */
    private static final double HEARTBEAT_RATE = 5;

    /** A message is overdue after so many of its intervals. */
    private static final double OVERDUE = 3;

    /** The least time between two requests for one message, s. */
    private static final double RETRY = 0.2;

    private static final class MessageStream {
        final int id;
        final double interval;
        double renewAt = Double.NaN;
        int attempt;

        MessageStream(Class<?> type, double rate) {
            id = FrameReader.infoOf(type).id();
            interval = 1 / rate;
        }

        float microseconds() {
            return (float) Math.rint(1e6 * interval);
        }
    }

    private final CommandClient commander;
    private final Telemetry telemetry;
    private final List<MessageStream> streams = new ArrayList<>();
    private volatile boolean requested;

    StreamRates(CommandClient commander, Telemetry telemetry) {
        this.commander = commander;
        this.telemetry = telemetry;
    }

    /** Adds a message, before the link starts. */
    void need(Class<?> type, double rate) {
        streams.add(new MessageStream(type, rate));
    }

    /** Asks for every message and waits for the answers, the first time that it is called. */
    void request(ComponentAddress autopilot) {
        if (requested) {
            return;
        }
        for (MessageStream stream : streams) {
            commander
                    .demand(autopilot, MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL, stream.id, stream.microseconds())
                    .ifPresent(why -> telemetry.warn("could not set the rate of message " + stream.id + ": " + why));
        }
        // Last, as are the renewals, since an acknowledgement does not say which interval it is for.
        ask(autopilot, new MessageStream(Heartbeat.class, HEARTBEAT_RATE));
        requested = true;
    }

    /** Notes a message of the autopilot's. Only the listening thread calls this and {@link #renew}. */
    void heard(Object message, double now) {
        int id = FrameReader.infoOf(message.getClass()).id();
        for (MessageStream stream : streams) {
            if (stream.id == id) {
                stream.renewAt = now + patience(stream);
            }
        }
    }

    /** Asks again for whatever is overdue. */
    void renew(ComponentAddress autopilot, double now) {
        for (MessageStream stream : streams) {
            if (Double.isNaN(stream.renewAt)) {
                stream.renewAt = now + patience(stream);
            } else if (requested && now > stream.renewAt) {
                ask(autopilot, stream);
                stream.renewAt = now + RETRY;
            }
        }
    }

    /** A slow stream is renewed before its pose goes stale, but never while it is on time. */
    private double patience(MessageStream stream) {
        double soon = Math.max(1.5 * stream.interval, telemetry.limits().poseTimeout() / 2);
        return Math.min(OVERDUE * stream.interval, soon);
    }

    private void ask(ComponentAddress autopilot, MessageStream stream) {
        commander.send(
                autopilot, MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL, stream.id, stream.microseconds(), stream.attempt++);
    }
}
