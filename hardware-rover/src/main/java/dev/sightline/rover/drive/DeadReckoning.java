package dev.sightline.rover.drive;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Carries the newest report forward to the present, under the commands that the base has been acting on since. Without
 * it each command would start from an old speed, and the rover would brake more gently than was proved safe.
 */
final class DeadReckoning {
    private static final double STEP = 0.01;

    private final Context context;
    private final double horizon;
    private final NavigableMap<Double, Command> byTimeOfEffect = new TreeMap<>();

    /** A report is carried no more than {@code horizon} seconds. */
    DeadReckoning(Context context, double horizon) {
        this.context = context;
        this.horizon = horizon;
    }

    void sent(Command command, double now) {
        byTimeOfEffect.put(now + context.noise().delay(), command);
        byTimeOfEffect.headMap(now - 2 * horizon - context.period()).clear();
    }

    /** The state at {@code now} of a rover that was in {@code reported}, {@code age} seconds before. */
    RobotState advance(RobotState reported, double age, double now) {
        double seconds = Math.min(age, horizon);
        int steps = (int) Math.ceil(seconds / STEP);
        RobotState state = reported;
        for (int i = 0; i < steps; i++) {
            double step = seconds / steps;
            var acting = byTimeOfEffect.floorEntry(now - age + (i + 0.5) * step);
            Command command = acting == null ? Command.STOP : acting.getValue();
            state = context.dynamics().after(state, context.robot().limit(command, state.speed(), step), step);
        }
        return state;
    }
}
