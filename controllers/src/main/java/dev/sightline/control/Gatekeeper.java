package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The safety filter of Agrawal, Chen and Panagou.
 *
 * <p>Each cycle the nominal controller is simulated over the horizon. From each switch time, latest first, a backup
 * brakes to rest: along the plan's path, or else straight on. The first such candidate that stays in the
 * {@link SafeSet} is committed. If there is none, the previous commitment is carried on. Validity is not monotone in
 * the switch time, so every one is tried.
 */
final class Gatekeeper implements Controller {
    /** A model that has not stopped after this many times the robot's stopping time never will. */
    private static final int PATIENCE = 10;

    private final Context context;
    private final Controller nominal;
    private final PathTracker tracker;
    private final SafeSet safeSet;
    private final int horizonSteps;
    private final double brakingPerStep;
    private final List<RolloutStep> candidate = new ArrayList<>();
    private @Nullable CommittedTrajectory committed;

    /** Why the last candidate was not valid. */
    private String objection = "";

    Gatekeeper(Context context, Controller nominal, List<BarrierConstraint> constraints, double horizon) {
        this.context = context;
        this.nominal = nominal;
        tracker = new PathTracker(context);
        safeSet = new SafeSet(context, constraints);
        horizonSteps = (int) Math.max(1, Math.round(horizon / context.period()));
        brakingPerStep = Math.min(context.robot().maxAccel(), context.dynamics().inputLimit(0))
                * (1 - context.noise().actuation())
                * context.period();
    }

    @Override
    public boolean hasMemory() {
        return true;
    }

    @Override
    public void reset() {
        committed = null;
    }

    @Override
    public Decision decide(RobotState state, Progress progress, Surroundings world) {
        safeSet.startFrom(state, world);
        rollOutNominal(state, progress, world);
        for (int switchStep = candidate.size(); switchStep > 0; switchStep--) {
            if (brakesSafely(switchStep, true, world) || brakesSafely(switchStep, false, world)) {
                committed = new CommittedTrajectory(candidate);
                return committed.next(state, "");
            }
        }
        return fallBack(state, world);
    }

    /** Stops at the first unsafe step: every later switch time would include it. */
    private void rollOutNominal(RobotState start, Progress from, Surroundings world) {
        candidate.clear();
        RobotState state = start;
        Progress progress = from;
        while (candidate.size() < horizonSteps
                && append(state, nominal.decide(state, progress, world), progress, world)) {
            state = lastStep().to();
            progress = lastStep().progress();
        }
    }

    /** Replaces all after the switch time by the backup. */
    private boolean brakesSafely(int switchStep, boolean alongPath, Surroundings world) {
        candidate.subList(switchStep, candidate.size()).clear();
        double mostSteps = switchStep + PATIENCE * (1 + context.robot().maxSpeed() / brakingPerStep);
        for (RolloutStep step = lastStep(); step.to().speed() != 0; step = lastStep()) {
            RobotState state = step.to();
            double speed = Math.copySign(Math.max(0, Math.abs(state.speed()) - brakingPerStep), state.speed());
            Command command = alongPath ? tracker.alongPath(state, step.progress(), speed) : new Command(speed, 0);
            if (candidate.size() > mostSteps || !append(state, backup(command, ""), step.progress(), world)) {
                return false;
            }
        }
        return true;
    }

    /** Simulates a decision, and adds it to the candidate if it is safe. */
    private boolean append(RobotState state, Decision decision, Progress progress, Surroundings world) {
        Command command = context.robot().limit(decision.command(), state.speed(), context.period());
        if (!Double.isFinite(command.speed() + command.yawRate())) {
            throw new IllegalStateException("the nominal controller gave " + decision.command());
        }
        RobotState next = context.dynamics().after(state, command, context.period());
        String unsafe = safeSet.objection(state, next, world);
        if (unsafe != null) {
            objection = unsafe;
            return false;
        }
        candidate.add(new RolloutStep(
                state,
                new Decision(command, decision.mode(), decision.reason(), Optional.empty()),
                next,
                progress.advance(next)));
        return true;
    }

    private RolloutStep lastStep() {
        return candidate.get(candidate.size() - 1);
    }

    private Decision fallBack(RobotState state, Surroundings world) {
        CommittedTrajectory previous = committed;
        if (previous == null || previous.isDone()) {
            return backup(Command.STOP, objection);
        }
        Decision resumed = previous.next(state, objection);
        if (!previous.anyLeft(ahead -> safeSet.touches(ahead, world))) {
            return resumed;
        }
        return backup(new Command(0, resumed.command().yawRate()), "a new detection lies on the committed stop");
    }

    private static Decision backup(Command command, String reason) {
        return new Decision(command, Decision.Mode.BACKUP, reason, Optional.empty());
    }
}
