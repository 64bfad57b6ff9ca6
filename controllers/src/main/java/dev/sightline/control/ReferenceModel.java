package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;

/**
 * The robot as its commands describe it: its speed and yaw rate are the commanded ones. Each command starts from the
 * last command and not from a measurement, so a base that lags or runs fast can neither stall a stop nor make commands
 * chatter.
 */
public record ReferenceModel(Dynamics dynamics, ReliableLimits limits) {
    public ReferenceModel(Context context) {
        this(context.dynamics(), ReliableLimits.of(context));
    }

    /** The command to send, held to the limits. A speed of zero is sent as it is: the base then does its best. */
    public Command toSend(Command wanted, RobotState from) {
        Command limited = limits.limit(wanted, from);
        return wanted.speed() == 0 ? new Command(0, limited.yawRate()) : limited;
    }

    /** The state one period after a command. */
    public RobotState after(RobotState from, Command command) {
        Command limited = limits.limit(command, from);
        RobotState next = dynamics.after(from, limited, limits.period());
        return new RobotState(next.x(), next.y(), next.heading(), next.speed(), limited.yawRate());
    }
}
