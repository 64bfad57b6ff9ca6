package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides what the controller follows: it asks for plans, swaps them in on the move, recovers, and calls the end. */
final class MissionExecutive {
    /** Detections that only come near the way cause a new plan no more often than this, s. */
    private static final double REFRESH = 0.4;

    /** A robot that should be moving is held once it has stood this long, s. */
    private static final double STANDING = 0.3;

    /** It is held too if it takes this long from one row to the next, s. */
    private static final double CREEPING = 3;

    /** Nearer than this to its plan, m, a robot can take a new one that branches off it. */
    private static final double ON_PLAN = 0.15;

    /** Slower than this is at rest, m/s. */
    private static final double REST_SPEED = 0.02;

    private final Context context;
    private final AsyncPlanner planning;
    private final EventLog log;
    private final PathMonitor pathMonitor;
    private final Manoeuvres manoeuvres;
    private final RecoveryPolicy recovery;
    private final Goal sureGoal;

    private Progress progress;

    /** Whether the progress is along a plan, and not along one of the navigator's own manoeuvres. */
    private boolean onPlan;

    private boolean hasHadPlan;
    private @Nullable PlanSplice splice;
    private double time;
    private double lastAsked;
    private double lastAdvance;
    private String holdUp = "";
    private String cause = "";

    MissionExecutive(Context context, AsyncPlanner planning, Surroundings world, double clearance, EventLog log) {
        this.context = context;
        this.planning = planning;
        this.log = log;
        pathMonitor = new PathMonitor(context, clearance, world.obstacles());
        manoeuvres = new Manoeuvres(context);
        recovery = new RecoveryPolicy(context, manoeuvres, world, log);
        Goal goal = context.mission().goal();
        sureGoal = new Goal(
                goal.x(),
                goal.y(),
                Math.max(
                        0.75 * goal.tolerance(),
                        goal.tolerance() - context.noise().position()));
        progress = new Progress(
                Manoeuvres.stand(RobotState.atRest(context.mission().start())), 0);
    }

    Progress progress() {
        return progress;
    }

    void notice(List<Point> detected) {
        pathMonitor.notice(detected, progress);
    }

    void notice(Decision decision) {
        holdUp = decision.reason();
    }

    /** Time that the backend holds the robot is no setback. */
    void pause(double now) {
        lastAdvance = now;
    }

    /** Moves on to a cycle in which the command will act at {@code state}; returns how the mission ends, if it does. */
    @Nullable
    MissionEnd update(Tick tick, RobotState state) {
        time = tick.time();
        advance(state);
        Optional<PlanResult> answer = planning.collect(time);
        MissionEnd ending = answer.isPresent() ? take(answer.get(), state) : null;
        if (ending != null || planning.isBusy()) {
            return ending;
        }
        boolean atRest =
                Math.abs(state.speed()) < REST_SPEED && Math.abs(tick.state().speed()) < REST_SPEED;
        boolean held = time - lastAdvance
                > (atRest && Math.abs(tick.yawRate()) < 0.05
                        ? STANDING + context.noise().delay()
                        : CREEPING);
        if (atRest
                && hasHadPlan
                && (progress.isFinished() || held)
                && sureGoal.contains(tick.state().x(), tick.state().y())) {
            boolean settled = tick.state().speed() == 0 || held;
            return settled
                    ? new MissionEnd(Outcome.REACHED, "at rest in the goal, at " + MissionEnd.place(tick.state()))
                    : null;
        } else if (held && !atRest) {
            stop(state, "the robot is making no headway");
        } else if (atRest && onPlan && (held || progress.isFinished())) {
            return recover(state, Outcome.STUCK, holdUp.isEmpty() ? "the controller cannot follow the plan" : holdUp);
        } else if (atRest && (held || progress.isFinished())) {
            follow(Manoeuvres.stand(state), false);
            ask(RobotState.atRest(state.pose()), null, cause);
        } else if (onPlan) {
            reviewPlan(state);
        }
        return null;
    }

    private void advance(RobotState state) {
        Progress next = progress.advance(state);
        lastAdvance = next.row() > progress.row() ? time : lastAdvance;
        progress = next;
    }

    private void follow(Trajectory motion, boolean isPlan) {
        progress = new Progress(motion, 0);
        onPlan = isPlan;
        lastAdvance = time;
    }

    private void reviewPlan(RobotState state) {
        boolean blocked = pathMonitor.isBlocked(progress);
        double astray = distanceFromPlan(state);
        if (astray > ON_PLAN + 2 * context.robot().radius() || (blocked && astray > ON_PLAN)) {
            stop(state, "the robot has left its path");
        } else if (astray <= ON_PLAN && (blocked || (pathMonitor.hasNews() && time - lastAsked >= REFRESH))) {
            PlanSplice ahead = PlanSplice.ahead(progress, state, planning.latency(), context.robot());
            ask(ahead.start(), ahead, blocked ? "a new obstacle blocks the path" : "a new obstacle is near the path");
        }
    }

    private double distanceFromPlan(RobotState state) {
        Trajectory plan = progress.plan();
        int next = Math.min(progress.row() + 1, plan.size() - 1);
        return Math.min(
                state.pose().distanceTo(plan.x(progress.row()), plan.y(progress.row())),
                state.pose().distanceTo(plan.x(next), plan.y(next)));
    }

    private void ask(RobotState start, @Nullable PlanSplice onTheMove, String why) {
        if (planning.hasAsked()) {
            log.note(time, MissionEvent.Kind.REPLAN, "planning again: " + why);
        }
        splice = onTheMove;
        lastAsked = time;
        pathMonitor.reset();
        planning.ask(time, start, Optional.ofNullable(onTheMove).map(PlanSplice::remainder));
    }

    private @Nullable MissionEnd take(PlanResult result, RobotState state) {
        Optional<Trajectory> plan = result.trajectory();
        if (plan.isPresent()) {
            double advanced = lastAdvance;
            follow(splice == null ? plan.get() : splice.join(progress, plan.get()), true);
            // Swapping plans on the move is no headway in itself.
            lastAdvance = splice == null ? time : advanced;
            hasHadPlan = true;
            advance(state);
            return null;
        } else if (splice != null) {
            stop(state, "no path was found on the move");
            return null;
        }
        boolean hopeless = !hasHadPlan && context.robot().canPivot();
        return hopeless
                ? new MissionEnd(Outcome.NO_PATH, result.message())
                : recover(state, Outcome.NO_PATH, result.message());
    }

    private void stop(RobotState state, String why) {
        cause = why;
        follow(manoeuvres.stopOn(progress, state), false);
    }

    private @Nullable MissionEnd recover(RobotState state, Outcome ifHopeless, String why) {
        cause = why;
        Optional<Trajectory> remedy = recovery.next(time, state, why);
        remedy.ifPresent(motion -> follow(motion, false));
        return remedy.isPresent()
                ? null
                : new MissionEnd(ifHopeless, "gave up at " + MissionEnd.place(state) + ": " + why);
    }
}
