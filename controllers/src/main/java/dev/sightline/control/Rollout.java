package dev.sightline.control;

import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A candidate of Gatekeeper's, simulated period by period on the {@link ReferenceModel}. */
final class Rollout {
    /** A model that has not stopped after this many times the robot's stopping time never will. */
    private static final int PATIENCE = 10;

    private final ReferenceModel model;
    private final PathTracker tracker;
    private final RobotState start;
    private final Progress startProgress;
    private final List<RolloutStep> steps = new ArrayList<>();

    Rollout(ReferenceModel model, PathTracker tracker, RobotState start, Progress progress) {
        this.model = model;
        this.tracker = tracker;
        this.start = start;
        this.startProgress = progress;
    }

    RobotState start() {
        return start;
    }

    List<RolloutStep> steps() {
        return steps;
    }

    RobotState state() {
        return steps.isEmpty() ? start : steps.get(steps.size() - 1).to();
    }

    Progress progress() {
        return steps.isEmpty() ? startProgress : steps.get(steps.size() - 1).progress();
    }

    void truncate(int kept) {
        steps.subList(kept, steps.size()).clear();
    }

    /** Adds a decision, with its command held to the limits. */
    void append(Decision decision) {
        if (Double.isNaN(decision.command().speed())
                || Double.isNaN(decision.command().yawRate())) {
            throw new IllegalStateException("the nominal controller gave " + decision.command());
        }
        Command command = model.limit(decision.command(), state());
        RobotState next = model.after(state(), command);
        steps.add(new RolloutStep(
                new Decision(command, decision.mode(), decision.reason(), Optional.empty()),
                next,
                progress().advance(next)));
    }

    void appendBackup(Command command) {
        append(new Decision(command, Decision.Mode.BACKUP, "", Optional.empty()));
    }

    /** Brakes to rest, along the plan's path or straight on, and ends with a stop. False if the model will not stop. */
    boolean brake(boolean alongPath) {
        ReliableLimits limits = model.limits();
        double seconds =
                limits.robot().maxSpeed() / limits.accel() + limits.robot().maxYawRate() / limits.yawAccel();
        for (double left = PATIENCE * (1 + seconds / limits.period()); left > 0; left--) {
            RobotState state = state();
            double speed = limits.limit(Command.STOP, state).speed();
            appendBackup(alongPath && state.speed() != 0 ? tracker.alongPath(state, progress(), speed) : Command.STOP);
            if (state().speed() == 0 && state().yawRate() == 0) {
                return true;
            }
        }
        return false;
    }

    List<Decision> decisions() {
        return steps.stream().map(RolloutStep::decision).toList();
    }

    /** The model's own path, as a tube of no width. */
    List<ReachableTube.Section> path() {
        List<ReachableTube.Section> path = new ArrayList<>();
        RobotState last = start;
        double arc = 0;
        path.add(new ReachableTube.Section(0, start.x(), start.y(), start.heading(), 0, 0, start.speed()));
        for (RolloutStep step : steps) {
            RobotState to = step.to();
            double length = last.pose().distanceTo(to.x(), to.y());
            if (length > 0 || to.heading() != last.heading()) {
                arc += length;
                path.add(new ReachableTube.Section(arc, to.x(), to.y(), to.heading(), 0, 0, to.speed()));
            }
            last = to;
        }
        return path;
    }
}
