package dev.sightline.control;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import java.util.Arrays;
import java.util.List;

/** The commands that were sent, and those that a candidate would send, each with the start of its cycle. */
public final class CommandHistory {
    /** Times this near are the same, s. */
    static final double INSTANT = 1e-9;

    /** Commands are kept for a report that is at most this old, s. */
    public static final double OLDEST_REPORT = 2;

    private final double kept;
    private double[] times = new double[64];
    private Command[] commands = new Command[64];
    private int size;
    private int sent;
    private double now = Double.NEGATIVE_INFINITY;

    public CommandHistory(Noise noise) {
        kept = noise.delay() + OLDEST_REPORT;
    }

    /** Begins a cycle, and notes what was sent in the one before. Before the first, that is a stop. */
    public void begin(double time, Command lastSent) {
        size = sent;
        add(now, lastSent);
        now = time;
        int stale = indexAt(time - kept);
        size -= stale;
        System.arraycopy(times, stale, times, 0, size);
        System.arraycopy(commands, stale, commands, 0, size);
        sent = size;
    }

    /** Supposes that these commands are sent from this cycle on, in place of any that were supposed before. */
    void suppose(List<Command> future, double period) {
        size = sent;
        for (int i = 0; i < future.size(); i++) {
            add(now + i * period, future.get(i));
        }
    }

    private void add(double time, Command command) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            commands = Arrays.copyOf(commands, 2 * size);
        }
        times[size] = time;
        commands[size++] = command;
    }

    /** The newest command at a time. */
    public int indexAt(double time) {
        int found = Arrays.binarySearch(times, 0, size, time + INSTANT);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    public Command get(int index) {
        return commands[index];
    }

    /** When the next command follows; infinite for the last. */
    public double endOf(int index) {
        return index + 1 < size ? times[index + 1] : Double.POSITIVE_INFINITY;
    }

    double lastTime() {
        return times[size - 1];
    }
}
