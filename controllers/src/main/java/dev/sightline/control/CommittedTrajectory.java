package dev.sightline.control;

import dev.sightline.api.control.Decision;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A motion that ends at rest and has been proved safe, and how much of it has been carried out. */
final class CommittedTrajectory {
    /** Feedback on the errors from the committed state, 1/s. */
    private static final double GAIN = 4;

    private final List<RolloutStep> steps;
    private int next;

    CommittedTrajectory(List<RolloutStep> steps) {
        this.steps = List.copyOf(steps);
    }

    boolean isDone() {
        return next == steps.size();
    }

    Pose stop() {
        return steps.get(steps.size() - 1).to().pose();
    }

    /** Whether any of what is left fails a test. */
    boolean anyLeft(Predicate<RobotState> fails) {
        return steps.subList(next, steps.size()).stream().map(RolloutStep::to).anyMatch(fails);
    }

    /** The next step's decision, corrected for where the robot is. It is slowed if ahead, but never hurried. */
    Decision next(RobotState state, String reason) {
        RolloutStep step = steps.get(next++);
        Pose error = step.from().pose().inverse().compose(state.pose());
        Command planned = step.decision().command();
        double direction = Math.signum(planned.speed());
        double speed = direction * Math.max(0, Math.abs(planned.speed()) - GAIN * Math.max(0, direction * error.x()));
        double yawRate = planned.yawRate() - GAIN * (error.heading() + planned.speed() * error.y());
        Decision.Mode mode = step.decision().mode();
        return new Decision(
                new Command(speed, yawRate),
                mode,
                mode == Decision.Mode.BACKUP ? reason : step.decision().reason(),
                Optional.of(stop()));
    }
}
