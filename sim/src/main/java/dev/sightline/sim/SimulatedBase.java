package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * The true base. It acts on each command after a delay, settles at a speed and yaw rate that are a little off, and gets
 * there with a lag and within its own limits. It is integrated in finer steps than the stack's, and uses none of the
 * stack's prediction.
 *
 * <p>Each command first passes through the robot's model, whose speed and yaw rate the errors then act on.
 */
final class SimulatedBase {
    /** The longest step of the integration, s. */
    private static final double STEP = 0.005;

    /** Friction stops a base that is told to stand once it is this slow, m/s or rad/s. */
    private static final double STICTION = 1e-3;

    private static final double INSTANT = 1e-9;

    private record Pending(double due, Command command) {}

    private final Context context;
    private final Dynamics kinematics;

    /** Whether the model steers by other means than the yaw rate, so that it shapes the commands. */
    private final boolean steers;

    private final double delay;
    private final double speedLag;
    private final double yawLag;
    private final double speedGain;
    private final double yawGain;
    private final BoundedError accelError;
    private final BoundedError yawError;
    private final Deque<Pending> inFlight = new ArrayDeque<>();
    private Pending acting = new Pending(0, Command.STOP);
    private RobotState state;

    /** The model's own state, without errors, as the acting command began and a period later. */
    private RobotState idealBefore;

    private RobotState ideal;

    private double yawRate;
    private double time;

    SimulatedBase(Context context, ErrorMode mode, SplittableRandom random) {
        this.context = context;
        Noise noise = context.noise();
        delay = noise.delay() * mode.draw(random);
        speedLag = noise.lag() * mode.draw(random);
        yawLag = noise.lag() * mode.draw(random);
        speedGain = 1 + noise.speed() * (2 * mode.draw(random) - 1);
        yawGain = 1 + noise.speed() * (2 * mode.draw(random) - 1);
        accelError = BoundedError.leaping(mode, false, random);
        yawError = BoundedError.leaping(mode, false, random);
        state = RobotState.atRest(context.mission().start());
        ideal = state;
        idealBefore = state;
        kinematics = ModelResponse.byYawRate(context);
        steers = !ModelResponse.takesYawRate(context.dynamics());
    }

    BaseErrors errors() {
        return new BaseErrors(delay, speedLag, yawLag, speedGain, yawGain);
    }

    RobotState state() {
        return state;
    }

    double yawRate() {
        return yawRate;
    }

    /** Takes a command and moves on by one period. {@code passed} is shown each state on the way. */
    void advance(Command sent, Consumer<RobotState> passed) {
        inFlight.addLast(new Pending(time + delay, sent));
        double end = time + context.period();
        while (time < end - INSTANT) {
            while (!inFlight.isEmpty() && inFlight.getFirst().due() <= time + INSTANT) {
                acting = inFlight.removeFirst();
                idealBefore = ideal;
                ideal = steers
                        ? ModelResponse.follow(
                                context.dynamics(), ideal.at(state.pose()), acting.command(), context.period())
                        : ideal;
            }
            double until =
                    inFlight.isEmpty() ? end : Math.min(end, inFlight.getFirst().due());
            double seconds = Math.min(STEP, until - time);
            step(seconds);
            time += seconds;
            passed.accept(state);
        }
        time = end;
        accelError.advance(context.period());
        yawError.advance(context.period());
    }

    private void step(double seconds) {
        Robot robot = context.robot();
        double actuation = context.noise().actuation();
        double periodShare = Math.min(1, seconds / Math.max(seconds, acting.due() + context.period() - time));
        Command command = steers ? shaped((time + seconds - acting.due()) / context.period()) : acting.command();
        double effort = 1 + actuation * accelError.first();
        double wantedSpeed = speedGain * robot.limitSpeed(command.speed());
        double wantedYawRate = yawGain
                * (1 + actuation * yawError.first())
                * within(command.yawRate(), Math.min(robot.maxYawRate(), kinematics.inputLimit(1)));
        // With no lag declared it is the ideal base, which reaches each speed evenly, by the end of its period.
        double speedShare = context.noise().lag() == 0 && !steers ? periodShare : share(speedLag, seconds);
        double speed = approach(state.speed(), wantedSpeed, speedShare, effort * robot.maxAccel() * seconds);
        double meanSpeed = (state.speed() + speed) / 2;
        double lock = robot.canPivot() ? Double.POSITIVE_INFINITY : Math.abs(meanSpeed) / robot.minTurnRadius();
        double before = yawRate;
        yawRate = within(
                approach(yawRate, wantedYawRate, share(yawLag, seconds), effort * robot.maxYawAccel() * seconds), lock);
        boolean atOnce = !steers && yawLag == 0 && Double.isInfinite(robot.maxYawAccel());
        state = kinematics.after(
                state, new Command(speed, atOnce ? yawRate : within((before + yawRate) / 2, lock)), seconds);
    }

    /** The model's speed and yaw rate a share of a period into the acting command. */
    private Command shaped(double share) {
        double done = Math.min(1, share);
        return new Command(
                idealBefore.speed() + done * (ideal.speed() - idealBefore.speed()),
                idealBefore.yawRate() + done * (ideal.yawRate() - idealBefore.yawRate()));
    }

    /** The share of the way to its target that a first-order system covers in some seconds. */
    private static double share(double lag, double seconds) {
        return -Math.expm1(-seconds / lag);
    }

    private static double approach(double value, double target, double share, double most) {
        double next = value + within(share * (target - value), most);
        return target == 0 && Math.abs(next) < STICTION && Math.abs(value) <= most ? 0 : next;
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
