package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The safety filter of Agrawal, Chen and Panagou, for a base that is known only within bounds.
 *
 * <p>A candidate is the nominal controller up to a switch time, and then a backup that brakes to rest: along the plan's
 * path, or else straight on. The first whose {@link ReachableTube} lies in the {@link SafeSet}, and
 * passes the {@link MoverGuard}, is committed. Only its
 * first command is sent before the next is made, so the earliest switch time is tried first, and then twice as late up
 * to the horizon. Failing those, the nominal's first step is tried at lower speeds; and failing that, the committed
 * commands are sent on unchanged, since it is they that were proved safe.
 */
final class Gatekeeper implements Controller {
    /** The shares of its braking with which the robot tries to ease off, before it falls back on its commitment. */
    private static final List<Double> EASINGS = List.of(0.0, 0.5, 1.0);

    /** The shares of the yaw rate of a turn on the spot with which it tries the same. */
    private static final List<Double> PIVOT_SHARES = List.of(0.6, 0.25);

    /** m/s. */
    private static final double CREEPING = 0.2;

    /** A model that has not stopped after so many periods never will. */
    private static final int MOST_STOP_STEPS = 10_000;

    private final Context context;
    private final Controller nominal;
    private final ReferenceModel model;
    private final PathTracker tracker;
    private final SafeSet safeSet;
    private final ConstraintGuard guard;
    private final MoverGuard moverGuard;
    private final ReachableTube tube;
    private final CommandHistory commands;
    private final int horizonSteps;

    /** Whether the model may move otherwise than a unicycle with its speed and yaw rate. */
    private final boolean hasOwnPath;

    /** What is left to send of a motion that ends at rest and has been proved safe. */
    private List<Decision> commitment = List.of();

    /** When its next command should be sent, s. */
    private double due;

    private boolean isHeld;
    private Tick report;
    private boolean reportIsNew;
    private Command lastCommand = Command.STOP;

    /** Why the last candidate was not valid. */
    private String objection = "";

    Gatekeeper(
            Context context,
            Controller nominal,
            List<BarrierConstraint> constraints,
            double horizon,
            double moverDeviation) {
        this.context = context;
        this.nominal = nominal;
        model = new ReferenceModel(context);
        tracker = new PathTracker(context);
        safeSet = new SafeSet(context);
        guard = new ConstraintGuard(constraints, context.noise());
        moverGuard = new MoverGuard(context, moverDeviation);
        tube = new ReachableTube(context);
        hasOwnPath = !(ModelResponse.byYawRate(context) instanceof DynamicUnicycle);
        commands = new CommandHistory(context.noise());
        horizonSteps = (int) Math.max(1, Math.round(horizon / context.period()));

        report = new Tick(0, RobotState.atRest(context.mission().start()), 0, Optional.empty(), false);
    }

    @Override
    public boolean hasMemory() {
        return true;
    }

    @Override
    public void reset() {
        commitment = List.of();
        lastCommand = Command.STOP;
    }

    @Override
    public void observe(Tick tick, Command lastSent) {
        report = tick;
        reportIsNew = true;
        commands.begin(tick.time(), lastSent);
    }

    @Override
    public Decision decide(RobotState state, Progress progress, Surroundings world) {
        isHeld = false;
        if (!reportIsNew) {
            // A caller that passes no reports on leaves only its word for where the robot is.
            observe(
                    new Tick(report.time() + context.period(), state, state.yawRate(), Optional.empty(), false),
                    lastCommand);
        }
        reportIsNew = false;
        guard.raiseFloors(state, world);
        var candidate = new Rollout(model, tracker, state, progress);
        Decision first = nominal.decide(state, progress, world);
        Command wanted = model.limits().limit(first.command(), state);
        String reason = "";
        if (!commitsNominal(candidate, first, world)) {
            reason = objection;
            if (!commitsSlower(candidate, wanted, world)
                    && !commitsStraight(candidate, wanted, world)
                    && !commitsStopForMover(candidate, world)
                    && isCommitmentBlocked(world)) {
                brakeHarder(state, world);
                reason = "a new detection lies on the committed stop";
            } else if (isOverdue()) {
                brakeHarder(state, world);
            }
        }
        return sendNext(reason);
    }

    /** Later reports of a hold may be stale, so only its first is used. */
    @Override
    public Decision brake(RobotState state, Surroundings world) {
        if (!isHeld && reportIsNew) {
            brakeHarder(state, world);
        }
        isHeld = true;
        reportIsNew = false;
        return Decision.nominal(sendNext("").command());
    }

    /** A later switch may be safe where an earlier is not, as when the nominal controller steers round an obstacle. */
    private boolean commitsNominal(Rollout candidate, Decision first, Surroundings world) {
        candidate.append(first);
        for (int switchStep = 1; !commitsBackup(candidate, switchStep, world); ) {
            if (switchStep == horizonSteps) {
                return false;
            }
            candidate.truncate(switchStep);
            switchStep = Math.min(horizonSteps, 2 * switchStep);
            while (candidate.steps().size() < switchStep) {
                candidate.append(nominal.decide(
                        candidate.state(),
                        candidate.progress(),
                        world.at(world.time() + candidate.steps().size() * context.period())));
            }
        }
        return true;
    }

    /** Keeps to the nominal's curve, so that a robot which is only too fast for what it has seen slows smoothly. */
    private boolean commitsSlower(Rollout candidate, Command wanted, Surroundings world) {
        double speed = candidate.start().speed();
        if (speed == 0 && wanted.speed() == 0) {
            return wanted.yawRate() != 0 && commitsSlowerPivot(candidate, wanted, world);
        }
        for (double easing : EASINGS) {
            double slower =
                    ReliableLimits.towards(speed, 0, easing * model.limits().accel() * context.period());
            double share = slower / wanted.speed();
            if (share > 0 && share < 1) {
                candidate.truncate(0);
                candidate.appendBackup(new Command(slower, share * wanted.yawRate()));
                if (commitsBackup(candidate, 1, world)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A polygon that turns on the spot may likewise be too fast for what it has seen. */
    private boolean commitsSlowerPivot(Rollout candidate, Command wanted, Surroundings world) {
        for (double share : PIVOT_SHARES) {
            candidate.truncate(0);
            candidate.appendBackup(new Command(0, share * wanted.yawRate()));
            if (commitsBackup(candidate, 1, world)) {
                return true;
            }
        }
        return false;
    }

    /** Any turn swings some corner out, so a polygon that is inside its margin creeps out of it without steering. */
    private boolean commitsStraight(Rollout candidate, Command wanted, Surroundings world) {
        if (wanted.speed() == 0
                || Math.abs(candidate.start().speed()) > CREEPING
                || !safeSet.isCramped(candidate.start().pose(), world)) {
            return false;
        }
        candidate.truncate(0);
        candidate.appendBackup(new Command(ReliableLimits.towards(0, wanted.speed(), CREEPING), 0));
        boolean isSafe = candidate.brake(false) && objectionTo(candidate, true, world) == null;
        if (isSafe) {
            commit(candidate.decisions());
        }
        return isSafe;
    }

    /** A commitment that drives on for a while may be older than a track. No stop is soon enough then, so the soonest is taken. */
    private boolean commitsStopForMover(Rollout candidate, Surroundings world) {
        if (world.tracks().isEmpty()
                || commitment.isEmpty()
                || commitment.get(0).mode() == Decision.Mode.BACKUP) {
            return false;
        }
        trace(commitment);
        return !moverGuard.allows(tube, commands.lastTime(), world.tracks())
                && commitsBackup(
                        candidate, 0, new Surroundings(world.obstacles(), world.seen(), List.of(), world.time()));
    }

    private void commit(List<Decision> proved) {
        commitment = proved;
        due = report.time();
        safeSet.commit();
    }

    /** Replaces all after the switch time by each backup in turn, and commits the first that is safe. */
    private boolean commitsBackup(Rollout candidate, int switchStep, Surroundings world) {
        for (boolean alongPath : new boolean[] {true, false}) {
            candidate.truncate(switchStep);
            String fault = candidate.brake(alongPath)
                    ? objectionTo(candidate, false, world)
                    : "the robot's model does not stop";
            if (fault == null) {
                commit(candidate.decisions());
                return true;
            }
            objection = fault;
        }
        return false;
    }

    private @Nullable String objectionTo(Rollout candidate, boolean creepsOut, Surroundings world) {
        trace(candidate.decisions());
        if (!moverGuard.allows(tube, commands.lastTime(), world.tracks())) {
            return "giving way to something that moves";
        }
        String fault = safeSet.objection(tube, creepsOut, world);
        if (fault == null && hasOwnPath) {
            // The tube is a unicycle's, so the path of another model must fit too.
            fault = safeSet.objection(candidate.path(), world);
        }
        return fault != null || keepsConstraints(candidate, world) ? fault : "going on would break a constraint";
    }

    /** As commanded, and on the tube's axis, where the robot is as far on and as fast as it can be. */
    private boolean keepsConstraints(Rollout candidate, Surroundings world) {
        RobotState first = tube.sections().get(0).state();
        List<RolloutStep> steps = candidate.steps();
        return IntStream.range(0, steps.size())
                        .allMatch(step -> guard.allows(
                                candidate.start(), steps.get(step).to(), (step + 1) * context.period(), world))
                && tube.sections().stream()
                        .allMatch(section -> guard.allows(first, section.state(), secondsTo(section), world));
    }

    /** How soon the robot can be at a section. */
    private double secondsTo(ReachableTube.Section section) {
        for (ReachableTube.Moment moment : tube.moments()) {
            if (moment.far(tube.isReverse()) >= section.arc()) {
                return moment.time() - report.time();
            }
        }
        return 0;
    }

    /** Whether the loop has skipped a cycle, so that the rest of the commitment would come later than was proved. */
    private boolean isOverdue() {
        return !commitment.isEmpty() && report.time() > due + context.period() / 2;
    }

    /** Whether something has entered the seen space on the way. */
    private boolean isCommitmentBlocked(Surroundings world) {
        trace(commitment);
        return safeSet.runsInto(tube, world.obstacles());
    }

    /**
     * Commits a full stop, if that stays in seen space: any change to the commitment needs a proof, even harder
     * braking.
     */
    private void brakeHarder(RobotState from, Surroundings world) {
        if (report.age() > CommandHistory.OLDEST_REPORT) {
            return;
        }
        List<Decision> stop = new ArrayList<>();
        RobotState state = from;
        do {
            stop.add(new Decision(model.toSend(Command.STOP, state), Decision.Mode.BACKUP, "", Optional.empty()));
            state = model.after(state, Command.STOP);
        } while ((state.yawRate() != 0 || stop.get(stop.size() - 1).command().speed() != 0)
                && stop.size() < MOST_STOP_STEPS);
        if (stop.size() == MOST_STOP_STEPS) {
            return;
        }
        trace(stop);
        if (safeSet.isSeen(tube, world)) {
            commit(stop);
        } else {
            trace(commitment);
        }
    }

    private void trace(List<Decision> future) {
        commands.suppose(
                future.isEmpty()
                        ? List.of(Command.STOP)
                        : future.stream().map(Decision::command).toList(),
                context.period());
        tube.trace(report, commands);
    }

    private Decision sendNext(String reason) {
        if (commitment.isEmpty()) {
            lastCommand = Command.STOP;
            return new Decision(Command.STOP, Decision.Mode.BACKUP, reason, Optional.empty());
        }
        Decision next = commitment.get(0);
        commitment = commitment.subList(1, commitment.size());
        due += context.period();
        lastCommand = next.command();
        return new Decision(
                next.command(),
                next.mode(),
                next.mode() == Decision.Mode.BACKUP ? reason : next.reason(),
                Optional.of(tube.end()));
    }
}
