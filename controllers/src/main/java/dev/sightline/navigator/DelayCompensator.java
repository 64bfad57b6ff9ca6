package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/** Makes up for the declared delay, by replaying the commands that the base has yet to act on. */
final class DelayCompensator {
    private final Context context;
    private final Deque<Command> inFlight = new ArrayDeque<>();
    private double speed;

    DelayCompensator(Context context) {
        this.context = context;
        inFlight.addAll(
                Collections.nCopies((int) Math.round(context.noise().delay() / context.period()), Command.STOP));
    }

    /** The state in which a command that is sent now will find the robot. */
    RobotState whenCommandActs(RobotState reported) {
        RobotState state = reported;
        for (Command command : inFlight) {
            state = context.dynamics()
                    .after(state, context.robot().limit(command, state.speed(), context.period()), context.period());
        }
        speed = state.speed();
        return state;
    }

    /**
     * Notes a command, and returns it held to the robot's limits. A full stop is sent as it is: the base does its best.
     */
    Command sent(Command wanted) {
        Command limited = context.robot().limit(wanted, speed, context.period());
        Command command = wanted.speed() == 0 ? new Command(0, limited.yawRate()) : limited;
        inFlight.addLast(command);
        inFlight.removeFirst();
        return command;
    }
}
