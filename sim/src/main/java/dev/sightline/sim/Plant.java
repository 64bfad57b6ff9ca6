package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.SplittableRandom;

/** The true robot: it acts on commands late and inexactly, and reports its pose with an error. */
final class Plant {
    private final Context context;
    private final Deque<Command> inFlight = new ArrayDeque<>();
    private final BoundedRandomWalk positionError;
    private final BoundedRandomWalk headingError;
    private final BoundedRandomWalk actuationError;
    private RobotState state;
    private double yawRate;

    Plant(Context context) {
        this.context = context;
        SplittableRandom random = new SplittableRandom(context.seed()).split();
        positionError = new BoundedRandomWalk(random);
        headingError = new BoundedRandomWalk(random);
        actuationError = new BoundedRandomWalk(random);
        state = RobotState.atRest(context.mission().start());
        inFlight.addAll(
                Collections.nCopies((int) Math.round(context.noise().delay() / context.period()), Command.STOP));
    }

    RobotState state() {
        return state;
    }

    /** The yaw rate of the last period. */
    double yawRate() {
        return yawRate;
    }

    RobotState reportedState() {
        Noise noise = context.noise();
        return new RobotState(
                state.x() + noise.position() * positionError.first(),
                state.y() + noise.position() * positionError.second(),
                Angles.wrap(state.heading() + noise.heading() * headingError.first()),
                state.speed());
    }

    /** Moves on by one period. */
    void advance(Command sent) {
        double period = context.period();
        inFlight.addLast(sent);
        Command due = context.robot().limit(inFlight.removeFirst(), state.speed(), period);
        Command actual = context.robot().limit(spoil(due), state.speed(), period);
        state = context.dynamics().after(state, actual, period);
        yawRate = actual.yawRate();
        positionError.advance(period);
        headingError.advance(period);
        actuationError.advance(period);
    }

    /** The last step of a stop is exact, since friction holds a base that is told to stand. */
    private Command spoil(Command command) {
        double share = context.noise().actuation();
        double speed = command.speed() + share * actuationError.first() * (command.speed() - state.speed());
        return new Command(command.speed() == 0 ? 0 : speed, command.yawRate() * (1 + share * actuationError.second()));
    }
}
