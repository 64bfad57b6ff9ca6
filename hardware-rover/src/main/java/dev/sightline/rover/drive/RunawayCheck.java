package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Notices a rover that something else is driving: it moves faster than every recent command, or against them, and is
 * not slowing down. A base that only lags or brakes weakly does slow down. Not thread-safe.
 */
final class RunawayCheck {
    /** An excess must last this long, s. */
    private static final double WINDOW = 0.5;

    /** Its reports must also arrive over this long, s. A backlog comes at once, and tells only of the past. */
    private static final double LEAST_WATCH = 0.4;

    /** A command may still act this long after the declared delay and lag, s. */
    private static final double JITTER = 0.1;

    private static final double HISTORY = 5;

    /** Allowed for a noisy estimate, m/s and rad/s. */
    private static final double SPEED_TOLERANCE = 0.05;

    private static final double YAW_RATE_TOLERANCE = 0.2;

    /** Allowed beyond the declared speed error, as a share of the command. */
    private static final double SPEED_OVERSHOOT = 0.05;

    /** A rover is slowing down if, in one window, it sheds this share of its excess or of what its brakes could. */
    private static final double LEAST_SLOWING = 0.25;

    private final NavigableMap<Double, Command> commands = new TreeMap<>();
    private final double delay;
    private final MotionAxis speed;
    private final MotionAxis yawRate;
    private final double dropout;
    private double lastStamp = Double.NaN;
    private double lastArrival = Double.NaN;

    RunawayCheck(Context context, FailSafe limits) {
        dropout = limits.poseTimeout();
        Noise noise = context.noise();
        delay = ReliableLimits.of(context).responseTime();
        speed = new MotionAxis(
                Command::speed,
                SPEED_TOLERANCE,
                SPEED_OVERSHOOT + noise.speed(),
                context.robot().maxAccel());
        yawRate = new MotionAxis(
                Command::yawRate,
                YAW_RATE_TOLERANCE,
                (1 + noise.actuation()) * (1 + noise.speed()) - 1,
                Double.POSITIVE_INFINITY);
        commands.put(Double.NEGATIVE_INFINITY, Command.STOP);
    }

    void sent(Command command, double now) {
        commands.put(now, command);
        commands.subMap(-Double.MAX_VALUE, now - HISTORY).clear();
    }

    /**
     * Takes the newest report, and describes the runaway if it shows one.
     *
     * @param time when it was made, on the commands' clock
     * @param arrival now, on the {@link WallClock}
     */
    Optional<String> observe(Odometry report, double time, double arrival) {
        if (report.stamp() == lastStamp) {
            return Optional.empty();
        }
        if (arrival - lastArrival > dropout) {
            // The commands may have been held up as well.
            speed.run.clear();
            yawRate.run.clear();
        }
        lastStamp = report.stamp();
        lastArrival = arrival;
        Double from = commands.floorKey(time - delay - JITTER);
        Iterable<Command> acting = commands.subMap(from, true, time, true).values();
        boolean tooFast = speed.runsAway(report.stamp(), report.speed(), acting, arrival);
        if (!yawRate.runsAway(report.stamp(), report.yawRate(), acting, arrival) && !tooFast) {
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
    private static final class MotionAxis {
        private record Overrun(double magnitude, double excess) {}

        private final ToDoubleFunction<Command> commanded;
        private final double tolerance;
        private final double overshoot;
        private final double braking;

        /** The present unbroken run of reports with an excess, by stamp. */
        private final NavigableMap<Double, Overrun> run = new TreeMap<>();

        private double runBegan;

        MotionAxis(ToDoubleFunction<Command> commanded, double tolerance, double overshoot, double braking) {
            this.commanded = commanded;
            this.tolerance = tolerance;
            this.overshoot = overshoot;
            this.braking = braking;
        }

        boolean runsAway(double stamp, double reported, Iterable<Command> acting, double arrival) {
            double allowed = 0;
            for (Command command : acting) {
                allowed = Math.max(allowed, Math.signum(reported) * commanded.applyAsDouble(command));
            }
            Overrun now = new Overrun(Math.abs(reported), Math.abs(reported) - allowed);
            if (now.excess() <= tolerance + overshoot * allowed) {
                run.clear();
                return false;
            }
            runBegan = run.isEmpty() ? arrival : runBegan;
            run.put(stamp, now);
            var earlier = run.floorEntry(stamp - WINDOW);
            if (earlier == null || arrival - runBegan < LEAST_WATCH) {
                return false;
            }
            run.headMap(earlier.getKey()).clear();
            Overrun before = earlier.getValue();
            return before.magnitude() - now.magnitude() < LEAST_SLOWING * Math.min(before.excess(), braking * WINDOW);
        }
    }
}
