package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;

/**
 * The speeds and yaw rates that any base within the declared bounds can have, from a report on, under given commands.
 */
public final class ResponseBounds {
    private final Noise noise;
    private final Robot robot;
    private final double period;
    private final double delay;

    /** Whether the yaw rate changes in the course of a period, and not at its start. */
    private final boolean yawRamps;

    private final RateBounds speed;
    private final RateBounds yawRate;
    private double time;

    /** For commands that take at most {@code delay} seconds to act. */
    public ResponseBounds(Context context, double delay) {
        this.delay = delay;
        noise = context.noise();
        robot = context.robot();
        period = context.period();
        yawRamps = Double.isFinite(robot.maxYawAccel()) || !ModelResponse.takesYawRate(context.dynamics());
        double weak = 1 - noise.actuation();
        double strong = (1 + noise.actuation()) * (1 + noise.speed());
        speed = new RateBounds(
                1 - noise.speed(),
                1 + noise.speed(),
                weak * ReliableLimits.ratedAccel(context),
                strong * robot.maxAccel());
        yawRate = new RateBounds(
                weak * (1 - noise.speed()), strong, weak * robot.maxYawAccel(), strong * robot.maxYawAccel());
    }

    public RateBounds speed() {
        return speed;
    }

    public RateBounds yawRate() {
        return yawRate;
    }

    /** The time that the bounds are for. */
    public double time() {
        return time;
    }

    /** Odometry that drifts also misreads the speed and the yaw rate. */
    public void startAt(Tick report) {
        double moving = Math.abs(report.state().speed());
        time = report.time() - report.age();
        speed.set(
                report.state().speed(),
                moving * noise.drift().position() / (1 - noise.drift().position()));
        yawRate.set(report.yawRate(), moving * noise.drift().heading());
    }

    /** Moves on to the next moment at which the commands that may be acting change, by at most a period. */
    public void step(CommandHistory commands, double until) {
        int oldest = commands.indexAt(time - delay);
        int newest = commands.indexAt(time);
        double end = Math.min(
                Math.min(until, time + period), Math.min(commands.endOf(newest), commands.endOf(oldest) + delay));
        double seconds = end - time;
        double leastSpeed = Double.POSITIVE_INFINITY;
        double mostSpeed = Double.NEGATIVE_INFINITY;
        double leastYawRate = leastSpeed;
        double mostYawRate = mostSpeed;
        for (int i = oldest; i <= newest; i++) {
            Command command = commands.get(i);
            leastSpeed = Math.min(leastSpeed, command.speed());
            mostSpeed = Math.max(mostSpeed, command.speed());
            leastYawRate = Math.min(leastYawRate, command.yawRate());
            mostYawRate = Math.max(mostYawRate, command.yawRate());
        }
        double speedBefore = Math.max(speed.low(), -speed.high());
        double lowBefore = yawRate.low();
        double highBefore = yawRate.high();
        speed.step(leastSpeed, mostSpeed, timeConstant(true, true, seconds), seconds);
        yawRate.step(
                leastYawRate,
                mostYawRate,
                timeConstant(yawRamps, Double.isFinite(robot.maxYawAccel()), seconds),
                seconds);
        if (!robot.canPivot()) {
            double slowest = Math.max(0, Math.min(speedBefore, Math.max(speed.low(), -speed.high())));
            yawRate.allowCap(slowest / robot.minTurnRadius(), lowBefore, highBefore, seconds);
        }
        time = end;
    }

    /**
     * A base may take a whole period to reach a command, before any lag. Where it is exact and a step is just that
     * period, the step's chord allows for it; elsewhere one period more of lag does.
     */
    private double timeConstant(boolean mayRamp, boolean hasLimit, double seconds) {
        boolean aligned = hasLimit
                && delay == 0
                && noise.lag() == 0
                && noise.actuation() == 0
                && seconds > period - CommandHistory.INSTANT;
        return (noise.lag() + (mayRamp && !aligned ? period : 0)) / (1 - noise.actuation());
    }
}
