package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunawayCheckTest {
    private static final double PERIOD = 0.05;
    private static final int DELAY_CYCLES = 3;
    private static final Context CONTEXT = Context.of(
            new Robot(0.25, 1, 0.8, 1.5, 0),
            Fixtures.VIEW,
            new Noise(0, 0, 0, 0, 0.15, DELAY_CYCLES * PERIOD),
            Fixtures.MISSION,
            PERIOD,
            1);

    /** When a runaway is noticed on a base that makes {@code target} of each command, and follows that with a lag. */
    private static OptionalDouble noticed(
            DoubleFunction<Command> commands, BiFunction<Double, Command, Command> target, double lag, double accel) {
        RunawayCheck check = new RunawayCheck(CONTEXT, Fixtures.LIMITS);
        Deque<Command> inFlight = new ArrayDeque<>(Collections.nCopies(DELAY_CYCLES, Command.STOP));
        Random noise = new Random(1);
        double gain = 1 - Math.exp(-PERIOD / lag);
        double speed = 0;
        double yawRate = 0;
        for (int cycle = 0; cycle < 1200; cycle++) {
            double time = cycle * PERIOD;
            Odometry report = new Odometry(
                    100 + time,
                    Pose.ORIGIN,
                    speed + noise.nextDouble(-0.01, 0.01),
                    yawRate + noise.nextDouble(-0.03, 0.03));
            if (check.observe(report, time, time).isPresent()) {
                return OptionalDouble.of(time);
            }
            inFlight.addLast(commands.apply(time));
            check.sent(inFlight.getLast(), time);
            Command wanted = target.apply(time, inFlight.removeFirst());
            speed += Math.max(-accel * PERIOD, Math.min(accel * PERIOD, gain * (wanted.speed() - speed)));
            yawRate += gain * (wanted.yawRate() - yawRate);
        }
        return OptionalDouble.empty();
    }

    /** From a time on, ArduPilot's throttle stick is a least speed. */
    private static BiFunction<Double, Command, Command> stick(double from, double speed) {
        return (time, command) ->
                time < from ? command : new Command(Math.max(speed, command.speed()), command.yawRate());
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1", "0, 2", "0.3, 0.5", "1, 1.3"})
    void aThrottleStickIsNoticedWithinASecond(double commanded, double stick) {
        assertThat(noticed(time -> new Command(commanded, 0), stick(5, stick), 0.01, 0.8)
                        .orElseThrow())
                .isBetween(5.0, 6.0);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.5, 0.34", "1, 0.84"})
    void soIsARoverThatKeepsItsSpeedWhenToldToBrake(double cruise, double braking) {
        assertThat(noticed(time -> new Command(time < 5 ? cruise : braking, 0), stick(3, cruise), 0.01, 0.8)
                        .orElseThrow())
                .isBetween(5.0, 6.0);
    }

    @Test
    void aBacklogFromALinkThatStalledIsNoRunaway() {
        RunawayCheck check = new RunawayCheck(CONTEXT, Fixtures.LIMITS);
        for (int cycle = 0; cycle < 30; cycle++) {
            double time = cycle * PERIOD;
            double arrival = cycle < 3 ? time : 1.5 + 0.001 * cycle;
            assertThat(check.observe(new Odometry(time, Pose.ORIGIN, 0.5, 0), time, arrival))
                    .isEmpty();
        }
    }

    @Test
    void aSpinAndMotorsWiredBackwardsAreRunaways() {
        assertThat(noticed(time -> Command.STOP, (time, command) -> new Command(0, -0.5), 0.1, 0.8)
                        .orElseThrow())
                .isLessThan(1);
        assertThat(noticed(time -> new Command(0.5, 0), (time, command) -> new Command(-command.speed(), 0), 0.1, 0.8)
                        .orElseThrow())
                .isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.8", "0.01, 0.4", "0.3, 0.8", "0.6, 5"})
    void aBaseThatLagsOrBrakesWeaklyIsNoRunaway(double lag, double accel) {
        DoubleFunction<Command> abrupt = time -> {
            Random choice = new Random(7919L * (long) (time / 2.5));
            return choice.nextInt(3) == 0
                    ? Command.STOP
                    : new Command(choice.nextDouble(-1, 1), choice.nextDouble(-1.5, 1.5));
        };
        assertThat(noticed(abrupt, (time, command) -> command, lag, accel)).isEmpty();
    }
}
