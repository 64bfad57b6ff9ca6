package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the controller follows. It is a state machine over {@link MissionState}:
 *
 * <pre>
 * STARTING, STOPPING, RECOVERING -- at rest --> PLANNING
 * PLANNING   -- a plan --> FOLLOWING;  -- none --> RECOVERING
 * FOLLOWING  -- a detection --> REPLANNING;  -- astray or creeping --> STOPPING;  -- held --> RECOVERING
 * REPLANNING -- a plan --> FOLLOWING;  -- none --> FOLLOWING if the old one is open, else STOPPING
 * </pre>
 *
 * It has ENDED when the robot rests in the goal, or when no recovery is left to try.
 */
final class MissionExecutive {
    /** Detections that only come near the way cause a new plan no more often than this, s. */
    private static final double REFRESH = 0.4;

    /** Nearer than this to its plan, m, a robot can take a new one that branches off it. */
    private static final double ON_PLAN = 0.15;

    /** How often the robot doubts old detections that wall it in, and goes to look again. */
    private static final int MOST_SECOND_LOOKS = 3;

    private final Context context;
    private final AsyncPlanner planner;
    private final EventLog log;
    private final PathMonitor pathMonitor;
    private final HeadwayMonitor headway;
    private final Manoeuvres manoeuvres;
    private final RecoveryPolicy recovery;
    private final ArrivalPolicy arrival;
    private final Mapper mapper;

    private MissionState state = MissionState.STARTING;
    private @Nullable PlanSplice splice;
    private @Nullable MissionEnd end;
    private boolean hasHadPlan;
    private int secondLooks;
    private double time;
    private double lastAsked;

    /** Why the controller last braked. */
    private String brakingReason = "";

    /** Why the robot last left a plan. */
    private String setback = "";

    MissionExecutive(
            Context context, AsyncPlanner planner, Mapper mapper, Odometer odometer, double clearance, EventLog log) {
        Surroundings world = mapper.live();
        this.mapper = mapper;
        this.context = context;
        this.planner = planner;
        this.log = log;
        pathMonitor = new PathMonitor(context, clearance, world.obstacles());
        headway = new HeadwayMonitor(context);
        manoeuvres = new Manoeuvres(context);
        recovery = new RecoveryPolicy(context, manoeuvres, world, log);
        arrival = new ArrivalPolicy(context, odometer);
    }

    MissionState state() {
        return state;
    }

    Progress progress() {
        return headway.progress();
    }

    void notice(List<Point> detected) {
        pathMonitor.notice(detected, progress());
    }

    void notice(Decision decision) {
        brakingReason = decision.reason();
    }

    /** The plan counted on a view that the sensor did not get, so a new one is made from what it did get. */
    void noticeBraking() {
        pathMonitor.suspect(true);
    }

    /**
     * Follows a localiser's jump. Plans were made round what the sensor saw, so they move with the odometry's frame.
     */
    void shift(Pose jump) {
        headway.shift(jump);
        planner.shift(jump);
        recovery.shift(jump);
        splice = splice == null ? null : splice.shifted(jump);
        pathMonitor.suspect(state != MissionState.REPLANNING && arrival.isMissedBy(progress()));
    }

    /** Time that the backend holds the robot is no setback. */
    void pause(double now) {
        headway.excuse(now);
    }

    /** Moves on to a cycle in which the command will act at {@code robot}; returns how the mission ends, if it does. */
    @Nullable
    MissionEnd update(Tick tick, RobotState robot) {
        time = tick.time();
        headway.advance(robot, time);
        if (state.awaitsPlan()) {
            planner.collect(time).ifPresent(answer -> onAnswer(answer, robot));
        }
        if (state != MissionState.ENDED && !state.awaitsPlan()) {
            onMotion(tick, robot);
        }
        return end;
    }

    private void onAnswer(PlanResult answer, RobotState robot) {
        if (answer.trajectory().isPresent()) {
            follow(answer.trajectory().get(), robot);
        } else if (state == MissionState.REPLANNING) {
            keepPlanIfOpen(robot);
        } else if (forgetsDrifted() || arrival.relaxes()) {
            ask(RobotState.atRest(robot.pose()), null, answer.message());
        } else if (!hasHadPlan && context.robot().canPivot()) {
            // The planner has tried every turn on the spot, so no recovery can help.
            finish(Outcome.NO_PATH, answer.message());
        } else {
            recover(robot, Outcome.NO_PATH, answer.message());
        }
    }

    private boolean forgetsDrifted() {
        boolean forgets = secondLooks < MOST_SECOND_LOOKS && mapper.forgetDrifted();
        secondLooks += forgets ? 1 : 0;
        return forgets;
    }

    private void keepPlanIfOpen(RobotState robot) {
        pathMonitor.suspect(false);
        if (pathMonitor.isBlocked(progress())) {
            stop(robot, "no path was found on the move");
        } else {
            state = MissionState.FOLLOWING;
        }
    }

    private void onMotion(Tick tick, RobotState robot) {
        RobotState reported = tick.state();
        boolean stopped = Rest.isStopped(robot.speed()) && Rest.isStopped(reported.speed());
        boolean held = headway.isHeld(time, stopped && Rest.isStill(reported.speed(), tick.yawRate()));
        if (stopped && (held || progress().isFinished())) {
            onStandstill(reported, robot, held);
        } else if (held) {
            stop(robot, "the robot is making no headway");
        } else if (state == MissionState.FOLLOWING) {
            reviewPlan(robot);
        }
    }

    private void onStandstill(RobotState reported, RobotState robot, boolean held) {
        Optional<String> arrived = hasHadPlan ? arrival.arrival(reported) : Optional.empty();
        if (arrived.isPresent()) {
            if (reported.speed() == 0 || held) {
                finish(Outcome.REACHED, arrived.get());
            }
        } else if (state == MissionState.FOLLOWING) {
            recover(
                    robot,
                    Outcome.STUCK,
                    brakingReason.isEmpty() ? "the controller cannot follow the plan" : brakingReason);
        } else {
            headway.begin(Manoeuvres.stand(robot), time);
            ask(RobotState.atRest(robot.pose()), null, setback);
        }
    }

    private void reviewPlan(RobotState robot) {
        boolean blocked = pathMonitor.isBlocked(progress());
        double astray = headway.deviation(robot);
        if (astray > ON_PLAN + 2 * context.robot().radius() || (blocked && astray > ON_PLAN)) {
            stop(robot, "the robot has left its path");
        } else if (astray <= ON_PLAN && (blocked || (pathMonitor.hasNews() && time - lastAsked >= REFRESH))) {
            PlanSplice ahead = PlanSplice.ahead(progress(), robot, planner.latency(), context.robot());
            ask(
                    ahead.start(),
                    ahead,
                    blocked
                            ? "a new obstacle blocks the path"
                            : brakingReason.isEmpty() ? "a new obstacle is near the path" : brakingReason);
        }
    }

    private void ask(RobotState start, @Nullable PlanSplice onTheMove, String why) {
        if (state != MissionState.STARTING) {
            log.note(time, MissionEvent.Kind.REPLAN, "planning again: " + why);
        }
        splice = onTheMove;
        lastAsked = time;
        pathMonitor.reset();
        planner.ask(
                time,
                start,
                arrival.targetFrom(start),
                Optional.ofNullable(onTheMove).map(PlanSplice::remainder));
        state = onTheMove == null ? MissionState.PLANNING : MissionState.REPLANNING;
    }

    private void follow(Trajectory plan, RobotState robot) {
        if (splice == null) {
            headway.begin(plan, time);
        } else {
            headway.swap(splice.join(progress(), plan));
        }
        headway.advance(robot, time);
        hasHadPlan = true;
        state = MissionState.FOLLOWING;
    }

    private void stop(RobotState robot, String why) {
        setback = why;
        headway.begin(manoeuvres.stopOn(progress(), robot), time);
        state = MissionState.STOPPING;
    }

    private void recover(RobotState robot, Outcome ifHopeless, String why) {
        setback = why;
        Optional<Trajectory> remedy = recovery.next(time, robot, why);
        if (remedy.isPresent()) {
            headway.begin(remedy.get(), time);
            state = MissionState.RECOVERING;
        } else {
            finish(ifHopeless, "gave up at " + MissionEnd.place(robot) + ": " + why);
        }
    }

    private void finish(Outcome outcome, String message) {
        end = new MissionEnd(outcome, message);
        state = MissionState.ENDED;
    }
}
