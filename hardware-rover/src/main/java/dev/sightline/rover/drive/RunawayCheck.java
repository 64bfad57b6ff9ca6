package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Notices a rover that something else is driving: it moves faster than every recent command, or against them, and is not
 * slowing down. A base that only lags or brakes weakly does slow down. Not thread-safe.
 */
final class RunawayCheck {
    /** An excess must last this long, s. */
    private static final double WINDOW = 0.5;

    /** A command may still act this long after the declared delay, s. */
    private static final double JITTER = 0.1;

    private static final double HISTORY = 5;

    /** Allowed for a noisy estimate, m/s and rad/s. */
    private static final double SPEED_TOLERANCE = 0.05;

    private static final double YAW_RATE_TOLERANCE = 0.2;

    /** Small, since braking commands lie only a little below the reported speed. */
    private static final double SPEED_OVERSHOOT = 0.05;

    /** A rover is slowing down if, in one window, it sheds this share of its excess or of what its brakes could. */
    private static final double LEAST_SLOWING = 0.25;

    private final NavigableMap<Double, Command> commands = new TreeMap<>();
    private final double delay;
    private final Axis speed;
    private final Axis yawRate;

    RunawayCheck(Context context) {
        delay = context.noise().delay();
        speed = new Axis(
                Command::speed,
                SPEED_TOLERANCE,
                SPEED_OVERSHOOT,
                context.robot().maxAccel());
        yawRate = new Axis(Command::yawRate, YAW_RATE_TOLERANCE, context.noise().actuation(), Double.POSITIVE_INFINITY);
        commands.put(Double.NEGATIVE_INFINITY, Command.STOP);
    }

    void sent(Command command, double now) {
        commands.put(now, command);
        commands.subMap(-Double.MAX_VALUE, now - HISTORY).clear();
    }

    /** Takes a report that was made at {@code time} on the commands' clock, and describes the runaway if it shows one. */
    Optional<String> observe(Odometry report, double time) {
        Double from = commands.floorKey(time - delay - JITTER);
        Iterable<Command> acting = commands.subMap(from, true, time, true).values();
        boolean tooFast = speed.runsAway(report.stamp(), report.speed(), acting);
        if (!yawRate.runsAway(report.stamp(), report.yawRate(), acting) && !tooFast) {
            return Optional.empty();
        }
        Command last = commands.lastEntry().getValue();
        return Optional.of("the rover outruns its command: it reports " + motion(report.speed(), report.yawRate())
                + ", but was told " + motion(last.speed(), last.yawRate()));
    }

    private static String motion(double speed, double yawRate) {
        return MessageText.number(speed) + " m/s and " + MessageText.number(yawRate) + " rad/s";
    }

    /** The speed or the yaw rate. */
    private static final class Axis {
        private record Sample(double magnitude, double excess) {}

        private final ToDoubleFunction<Command> commanded;
        private final double tolerance;
        private final double overshoot;
        private final double braking;

        /** The present unbroken run of reports with an excess, by stamp. */
        private final NavigableMap<Double, Sample> run = new TreeMap<>();

        Axis(ToDoubleFunction<Command> commanded, double tolerance, double overshoot, double braking) {
            this.commanded = commanded;
            this.tolerance = tolerance;
            this.overshoot = overshoot;
            this.braking = braking;
        }

        boolean runsAway(double stamp, double reported, Iterable<Command> acting) {
            double allowed = 0;
            for (Command command : acting) {
                allowed = Math.max(allowed, Math.signum(reported) * commanded.applyAsDouble(command));
            }
            Sample now = new Sample(Math.abs(reported), Math.abs(reported) - allowed);
            if (now.excess() <= tolerance + overshoot * allowed) {
                run.clear();
                return false;
            }
            run.put(stamp, now);
            var earlier = run.floorEntry(stamp - WINDOW);
            if (earlier == null) {
                return false;
            }
            run.headMap(earlier.getKey()).clear();
            Sample before = earlier.getValue();
            return before.magnitude() - now.magnitude() < LEAST_SLOWING * Math.min(before.excess(), braking * WINDOW);
        }
    }
}
