package dev.sightline.api.control;

import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;

/**
 * Chooses the command for one control period.
 *
 * <p>A safety filter calls its nominal controller on imagined future states, so a controller that is to be filtered
 * must answer from its arguments alone.
 */
public interface Controller {
    /**
     * Decides. The command is held to the robot's limits afterwards.
     *
     * @param state where the commands so far will have brought the robot, with the speed and yaw rate that they ask for
     */
    Decision decide(RobotState state, Progress progress, Surroundings surroundings);

    /** Whether {@link #decide} remembers earlier calls, which makes it unfit to be filtered. */
    default boolean hasMemory() {
        return false;
    }

    /**
     * Decides in place of {@link #decide} while the robot must come to rest and stand, as when its pose or its scans
     * are stale. By default it forgets all and stops straight ahead.
     */
    default Decision brake(RobotState state, Surroundings surroundings) {
        reset();
        return Decision.nominal(Command.STOP);
    }

    /** Drops what it remembers, because the robot has not carried out its commands. */
    default void reset() {}

    /**
     * Is told, at the start of every cycle, what the base has reported and what it was sent in the cycle before. A
     * controller that encloses a safety filter must pass this on, and {@link #brake} too.
     */
    default void observe(Tick tick, Command lastSent) {}
}
