package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import dev.sightline.control.CommandHistory;
import dev.sightline.control.ReferenceModel;

/**
 * Predicts the state that the next command starts from. The base is taken to have half the declared delay and lag,
 * which is wrong by the least. Only tracking rests on this guess: Gatekeeper's proof allows for every base within the
 * bounds.
 */
final class DelayCompensator {
    private final Noise noise;
    private final ReferenceModel model;
    private final Dynamics kinematics;
    private RobotState reference;

    DelayCompensator(Context context) {
        noise = context.noise();
        model = new ReferenceModel(context);
        kinematics = ModelResponse.byYawRate(context);
        reference = RobotState.atRest(context.mission().start());
    }

    /** Where the commands so far will have brought the robot, with the speed and yaw rate that they ask for. */
    RobotState predict(Tick tick, CommandHistory sent) {
        // A first-order base trails its commands by its time constant times its rate.
        RobotState state = steadily(tick.state(), new Command(tick.state().speed(), tick.yawRate()), noise.lag() / 2);
        double age = Math.min(tick.age(), CommandHistory.OLDEST_REPORT);
        for (double time = tick.time() - age - noise.delay() / 2; time < tick.time(); ) {
            int acting = sent.indexAt(time);
            double until = Math.min(tick.time(), sent.endOf(acting));
            state = steadily(state, sent.get(acting), until - time);
            time = until;
        }
        reference = reference.at(state.pose());
        return reference;
    }

    private RobotState steadily(RobotState from, Command command, double seconds) {
        return seconds > 0
                ? kinematics.after(
                        new RobotState(from.x(), from.y(), from.heading(), command.speed()), command, seconds)
                : from;
    }

    /** Notes this cycle's command, and returns it held to the robot's limits. */
    Command send(Command wanted) {
        Command command = model.toSend(wanted, reference);
        reference = model.after(reference, command);
        return command;
    }
}
