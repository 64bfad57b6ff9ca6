package dev.sightline.doctor;

import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import java.util.ArrayList;
import java.util.List;

/**
 * What the base reported after one change of command.
 *
 * @param from the value reported before it
 * @param command the new command
 */
record StepResponse(MotionRate rate, double from, double command, List<Sample> samples) {
    /** A report, at a time since the start of the control cycle that changed the command. */
    record Sample(double time, double value) {}

    /** From the tick of the change and those that followed. A report that two ticks share counts once. */
    static StepResponse of(MotionRate rate, Command command, List<Tick> ticks) {
        Tick first = ticks.get(0);
        List<Sample> samples = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (Tick tick : ticks) {
            double time = tick.time() - tick.age() - first.time();
            if (time > last + SAME_REPORT) {
                samples.add(new Sample(time, rate.of(tick)));
                last = time;
            }
        }
        return new StepResponse(rate, rate.of(first), rate.of(command), List.copyOf(samples));
    }

    /** Relating the rover's clock to this machine's moves a report by less than this between two ticks, s. */
    private static final double SAME_REPORT = 0.002;

    boolean isStop() {
        return command == 0;
    }

    /** The speed or yaw rate that is left or asked for. */
    double level() {
        return Math.abs(isStop() ? from : command);
    }

    /** The response up to a time. */
    StepResponse until(double time) {
        return new StepResponse(
                rate,
                from,
                command,
                samples.stream().filter(sample -> sample.time() <= time).toList());
    }

    double duration() {
        return samples.get(samples.size() - 1).time();
    }
}
