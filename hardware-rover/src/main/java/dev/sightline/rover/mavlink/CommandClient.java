package dev.sightline.rover.mavlink;

import dev.sightline.rover.drive.WallClock;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.util.EnumValue;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** Sends commands that the autopilot acknowledges, and repeats them until it does. One is under way at a time. */
final class CommandClient {
    private static final int ATTEMPTS = 5;
    private static final double ACK_TIMEOUT = 0.4;
    private static final int MAX_CONFIRMATION = 255;

    private final FrameWriter writer;
    private final BooleanSupplier silenced;
    private final Map<Integer, CommandAck> answers = new ConcurrentHashMap<>();

    /** Nothing is sent once {@code silenced} is true. */
    CommandClient(FrameWriter writer, BooleanSupplier silenced) {
        this.writer = writer;
        this.silenced = silenced;
    }

    void acknowledged(CommandAck ack) {
        if (writer.isAddressed(ack.targetSystem(), ack.targetComponent())
                && ack.result().entry() != MavResult.MAV_RESULT_IN_PROGRESS) {
            answers.put(ack.command().value(), ack);
        }
    }

    /** Carries out a command, and returns why it failed if it did. */
    Optional<String> demand(ComponentAddress to, MavCmd command, float first, float second) {
        int id = EnumValue.of(command).value();
        answers.remove(id);
        for (int attempt = 0; attempt < ATTEMPTS && !silenced.getAsBoolean(); attempt++) {
            send(to, command, first, second, attempt);
            WallClock.await(ACK_TIMEOUT, () -> answers.containsKey(id));
            CommandAck answer = answers.get(id);
            if (answer != null) {
                MavResult result = answer.result().entry();
                return result == MavResult.MAV_RESULT_ACCEPTED
                        ? Optional.empty()
                        : Optional.of("the autopilot answered "
                                + (result == null ? answer.result().value() : result));
            }
        }
        return Optional.of("no acknowledgement after " + ATTEMPTS + " tries");
    }

    /** Sends one try of a command, and waits for no answer. The first is attempt zero. */
    void send(ComponentAddress to, MavCmd command, float first, float second, int attempt) {
        try {
            writer.write(CommandLong.builder()
                    .targetSystem(to.system())
                    .targetComponent(to.component())
                    .command(command)
                    .confirmation(Math.min(attempt, MAX_CONFIRMATION))
                    .param1(first)
                    .param2(second)
                    .build());
        } catch (IOException linkIsDown) {
            // To the caller this is one more lost message.
        }
    }
}
