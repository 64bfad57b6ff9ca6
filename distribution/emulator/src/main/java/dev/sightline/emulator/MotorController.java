package dev.sightline.emulator;

import dev.sightline.api.model.Command;

/** The rover's motor controller: it keeps to the last command, until that is too old. Thread-safe. */
final class MotorController {
    private final double timeout;
    private Command command = Command.STOP;
    private double age;
    private int zerosInARow;

    MotorController(double timeout) {
        this.timeout = timeout;
    }

    /** Takes a command from the link. Like a real base, it ignores one that is not a number. */
    synchronized void command(Command next) {
        if (Double.isFinite(next.speed() + next.yawRate())) {
            command = next;
            age = 0;
            zerosInARow = next.speed() == 0 && next.yawRate() == 0 ? zerosInARow + 1 : 0;
        }
    }

    /** Drops the last command, as an autopilot does when it leaves GUIDED. */
    synchronized void stop() {
        command = Command.STOP;
    }

    /** What to do for the next step. */
    synchronized Command next(double seconds) {
        age += seconds;
        return age > timeout ? Command.STOP : command;
    }

    /** How many zero commands have come since the last one that moved it. */
    synchronized int zerosInARow() {
        return zerosInARow;
    }
}
