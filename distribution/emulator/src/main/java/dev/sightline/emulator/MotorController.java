package dev.sightline.emulator;

import dev.sightline.api.model.Command;
import java.util.ArrayDeque;
import java.util.Deque;

/** The rover's motor controller: it keeps to the last command, until that is too old. Thread-safe. */
final class MotorController {
    private record Received(long nanos, Command command) {}

    private final double timeout;
    private final Deque<Received> waiting = new ArrayDeque<>();
    private Command command = Command.STOP;
    private double age;
    private int zerosInARow;

    MotorController(double timeout) {
        this.timeout = timeout;
    }

    /** Takes a command from the link. Like a real base, it ignores one that is not a number. */
    synchronized void command(Command next) {
        if (Double.isFinite(next.speed() + next.yawRate())) {
            waiting.addLast(new Received(System.nanoTime(), next));
            zerosInARow = next.speed() == 0 && next.yawRate() == 0 ? zerosInARow + 1 : 0;
        }
    }

    /** Drops the last command, as an autopilot does when it leaves GUIDED. */
    synchronized void stop() {
        waiting.clear();
        command = Command.STOP;
    }

    /** What to do for a step that was due at a time of {@link System#nanoTime}. One that catches up must not obey a later command. */
    synchronized Command next(double seconds, long due) {
        while (!waiting.isEmpty() && waiting.getFirst().nanos() - due <= 0) {
            command = waiting.removeFirst().command();
            age = 0;
        }
        age += seconds;
        return age > timeout ? Command.STOP : command;
    }

    /** How many zero commands have come since the last one that moved it. */
    synchronized int zerosInARow() {
        return zerosInARow;
    }
}
