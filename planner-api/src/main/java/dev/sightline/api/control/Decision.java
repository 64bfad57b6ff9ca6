package dev.sightline.api.control;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import java.util.Optional;

/**
 * A controller's answer.
 *
 * @param command what to send
 * @param mode whether the command follows the plan
 * @param reason why it does not; otherwise empty
 * @param committedStop where the robot will come to rest if nothing more is proved safe
 */
public record Decision(Command command, Mode mode, String reason, Optional<Pose> committedStop) {
    /** What a command is doing. */
    public enum Mode {
        /** Following the plan. */
        NOMINAL,
        /** Braking, or standing, because going on is not proved safe. */
        BACKUP,
        /** Braking because no input satisfies the constraints. */
        INFEASIBLE
    }

    /** Follows the plan. */
    public static Decision nominal(Command command) {
        return new Decision(command, Mode.NOMINAL, "", Optional.empty());
    }
}
