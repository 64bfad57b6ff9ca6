package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;

/**
 * The robot as its commands describe it: its speed and yaw rate are the commanded ones. Each command starts from the
 * last command and not from a measurement, so a base that lags or runs fast can neither stall a stop nor make commands
 * chatter. No command asks for more than the robot's model can do.
 */
public record ReferenceModel(Dynamics dynamics, ReliableLimits limits) {

    public ReferenceModel(Context context) {
        this(context.dynamics(), ReliableLimits.of(context));
    }

    /** The nearest command that keeps the robot's limits, and that its model can carry out. */
    Command limit(Command wanted, RobotState from) {
        Command limited = limits.limit(wanted, from);
        if (dynamics instanceof DynamicUnicycle unicycle) {
            return new Command(limited.speed(), ReliableLimits.towards(0, limited.yawRate(), unicycle.maxYawRate()));
        }
        RobotState reached = ModelResponse.follow(dynamics, from, limited, limits.period());
        if (Math.abs(reached.yawRate()) > limits.robot().maxYawRate() + 1e-9
                && Math.abs(limited.speed()) > Math.abs(from.speed())) {
            // It cannot straighten as fast as it would gain speed.
            return limit(new Command(from.speed(), wanted.yawRate()), from);
        }
        return new Command(reached.speed(), reached.yawRate());
    }

    /** The command to send, held to the limits. A unicycle is sent a speed of zero as it is: it then does its best. */
    public Command toSend(Command wanted, RobotState from) {
        Command limited = limit(wanted, from);
        return wanted.speed() == 0 && dynamics instanceof DynamicUnicycle ? new Command(0, limited.yawRate()) : limited;
    }

    /** The state one period after a command. */
    public RobotState after(RobotState from, Command command) {
        Command limited = limit(command, from);
        RobotState next = dynamics.after(from, limited, limits.period());
        return new RobotState(
                next.x(), next.y(), next.heading(), next.speed(), limited.yawRate(), next.furtherStates());
    }
}
