package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the controller follows. It is a state machine over {@link MissionState}:
 *
 * <pre>
 * STARTING, STOPPING, RECOVERING -- at rest --> PLANNING
 * PLANNING   -- a plan --> FOLLOWING;  -- none --> RECOVERING
 * PLANNING   -- a shut way --> WATCHING -- a change, or some time --> PLANNING
 * FOLLOWING  -- a detection --> REPLANNING;  -- astray or creeping --> STOPPING;  -- held --> RECOVERING
 * REPLANNING -- a plan --> FOLLOWING;  -- none --> FOLLOWING if the old one is open, else STOPPING
 * FOLLOWING  -- a mover --> GIVING_WAY -- on the plan again --> FOLLOWING;  -- off it --> REPLANNING
 * FOLLOWING  -- at rest in a stop --> ALIGNING if it faces another way, then WAITING --> PLANNING
 * </pre>
 *
 * It has ENDED when the robot rests in the goal, or when no recovery is left to try, until it is given another route.
 */
final class MissionExecutive {
    /** Detections that only come near the way cause a new plan no more often than this, s. */
    private static final double REFRESH = 0.4;

    /** Nearer than this to its plan, m, a robot can take a new one that branches off it. */
    private static final double ON_PLAN = 0.15;

    /** A pause before another plan lasts this long, s. */
    private static final double PAUSE = 1;

    /** Giving way again within this time, s, is the same episode. */
    private static final double EPISODE_GAP = 2;

    /** How often it turns to a heading before it takes that for a setback. */
    private static final int MOST_ALIGNMENTS = 4;

    private final Context context;
    private final Odometer odometer;
    private final double keep;
    private final AsyncPlanner planner;
    private final EventLog log;
    private final PathMonitor pathMonitor;
    private final HeadwayMonitor headway;
    private final Manoeuvres manoeuvres;
    private final RecoveryPolicy recovery;
    private final GiveWayPolicy giveWay;
    private final Mapper mapper;
    private final HazardNames hazards;

    private MissionState state = MissionState.STARTING;
    private RouteProgress route;
    private NoPathPolicy noPath;

    /** Whether the motion in hand was planned for a route that has been replaced. */
    private boolean isOutdated;

    private int alignments;

    /** The end of a dwell or of a pause. */
    private double waitUntil = Double.NEGATIVE_INFINITY;

    private @Nullable PlanSplice splice;
    private @Nullable MissionEnd end;
    private boolean hasHadPlan;
    private boolean isAmongMovers;

    private double lastGaveWay = Double.NEGATIVE_INFINITY;
    private double time;
    private double lastAsked;

    /** Why the controller last braked. */
    private String brakingReason = "";

    /** Why the robot last left a plan. */
    private String setback = "";

    MissionExecutive(
            Context context, AsyncPlanner planner, Mapper mapper, Odometer odometer, double clearance, EventLog log) {
        Surroundings world = mapper.live();
        hazards = new HazardNames(mapper);
        this.mapper = mapper;
        this.context = context;
        this.planner = planner;
        this.log = log;
        pathMonitor = new PathMonitor(context, clearance, world.obstacles());
        headway = new HeadwayMonitor(context);
        manoeuvres = new Manoeuvres(context);
        recovery = new RecoveryPolicy(context, manoeuvres, world, clearance, log);
        giveWay = new GiveWayPolicy(context);
        this.odometer = odometer;
        keep = context.robot().radius() + clearance;
        noPath = new NoPathPolicy(context, mapper, keep, context.mission().start());
        route = new RouteProgress(context, odometer, log, context.mission().route());
    }

    /** Takes a route in place of the last. A robot that is driving a plan changes over on the move. */
    void begin(Route next, RobotState robot, double now) {
        time = now;
        boolean driving =
                state == MissionState.FOLLOWING || state == MissionState.REPLANNING || state == MissionState.GIVING_WAY;
        abandon();
        route = new RouteProgress(context, odometer, log, next);
        beginLeg(robot);
        hasHadPlan = false;
        end = null;
        setback = "the goal has changed";
        isOutdated = driving;
        if (driving && headway.deviation(robot) <= ON_PLAN) {
            askOnTheMove(robot, setback);
        } else if (driving) {
            stop(robot, setback);
        } else {
            headway.begin(Manoeuvres.stand(robot), time);
            state = MissionState.STARTING;
        }
    }

    /** Drops the route. The caller brakes. */
    void abandon() {
        planner.cancel();
        state = MissionState.ENDED;
    }

    private void beginLeg(RobotState robot) {
        recovery.reset();
        giveWay.reset();
        noPath = new NoPathPolicy(context, mapper, keep, robot.pose());

        alignments = 0;
        waitUntil = Double.NEGATIVE_INFINITY;
    }

    RouteProgress route() {
        return route;
    }

    MissionState state() {
        return state;
    }

    Progress progress() {
        return headway.progress();
    }

    /** The progress along the plan, which is not what the robot follows while it gives way. */
    private Progress alongPlan() {
        return state == MissionState.GIVING_WAY ? giveWay.plan() : progress();
    }

    void notice(List<Point> detected) {
        pathMonitor.notice(detected, alongPlan());
    }

    /** Notes what was detected on this leg, whether or not that causes new plans. */
    void remember(List<Point> detected, double now) {
        noPath.notice(detected, now);
        hazards.news(detected).ifPresent(sentence -> log.note(now, MissionEvent.Kind.HAZARD, sentence));
    }

    void notice(Decision decision) {
        brakingReason = decision.reason();
    }

    /** The plan counted on a view that the sensor did not get, so a new one is made from what it did get. */
    void noticeBraking() {
        pathMonitor.suspect(!isAmongMovers);
    }

    /**
     * Follows a localiser's jump. Plans were made round what the sensor saw, so they move with the odometry's frame.
     */
    void shift(Pose jump) {
        headway.shift(jump);
        planner.shift(jump);
        recovery.shift(jump);
        giveWay.shift(jump);
        splice = splice == null ? null : splice.shifted(jump);
        noPath.shift(jump);
        pathMonitor.suspect(
                state != MissionState.REPLANNING && noPath.visit().isEmpty() && route.isMissedBy(alongPlan()));
    }

    /** Time that the backend holds the robot is no setback. */
    void pause(double now) {
        headway.excuse(now);
    }

    /** Moves on to a cycle in which the command will act at {@code robot}; returns how the mission ends, if it does. */
    @Nullable
    MissionEnd update(Tick tick, RobotState robot) {
        time = tick.time();
        recovery.follow(robot);
        headway.advance(robot, time);
        while (state != MissionState.ENDED && route.isPassing(tick.state())) {
            route.pass(time);
            beginLeg(robot);
        }
        if (state.awaitsPlan()) {
            planner.collect(time).ifPresent(answer -> onAnswer(answer, robot));
        }
        if (state == MissionState.WAITING && time >= waitUntil) {
            route.pass(time);
            startLegFromRest(robot);
        }
        if (state == MissionState.WATCHING) {
            if (noPath.isTimeToTry(time)) {
                askFromRest(robot, "the way may have opened");
            }
        } else if (state != MissionState.ENDED && time >= waitUntil && !state.awaitsPlan()) {
            onMotion(tick, robot);
        }
        return end;
    }

    private void startLegFromRest(RobotState robot) {
        beginLeg(robot);
        headway.begin(Manoeuvres.stand(robot), time);
        state = MissionState.STARTING;
    }

    private void onAnswer(AsyncPlanner.Answer answer, RobotState robot) {
        PlanResult result = answer.result();
        if (result.trajectory().isPresent()) {
            follow(result.trajectory().get(), robot);
        } else if (state == MissionState.REPLANNING) {
            keepPlanIfOpen(robot);
        } else {
            onNoPath(answer, robot);
        }
    }

    private void onNoPath(AsyncPlanner.Answer answer, RobotState robot) {
        boolean wasVisiting = noPath.visit().isPresent();
        setback = wasVisiting
                ? setback
                : answer.blockage()
                        .map(cause -> cause.sentence()
                                + hazards.among(cause.places())
                                        .map("; "::concat)
                                        .orElse(""))
                        .orElse(answer.result().message());
        // The planner has tried every turn on the spot, and a disc that has not moved is wedged in nowhere.
        boolean canRecover = hasHadPlan
                || !context.robot().canPivot()
                || context.robot().footprint().corners() > 0
                || odometer.metres() > context.robot().radius();
        NoPathPolicy.Remedy remedy = noPath.next(answer.blockage(), route, robot.pose(), canRecover, time);
        switch (remedy) {
            case PLAN_AGAIN -> askFromRest(robot, setback);
            case PAUSE -> {
                waitUntil = time + PAUSE;
                state = MissionState.RECOVERING;
            }
            case VISIT -> {
                if (wasVisiting || noPath.isNearVisit(robot)) {
                    look(robot);
                } else {
                    askFromRest(robot, "going to look, since " + setback);
                }
            }
            case WAIT -> watch(robot, answer.blockage());
            case RECOVER, GIVE_UP -> {
                if (answer.blockage().isEmpty()
                        && giveWay.hasMovingConstraint()
                        && noPath.awaitsConstraint(robot.pose(), time)) {
                    watch(robot, Optional.empty());
                } else if (remedy == NoPathPolicy.Remedy.RECOVER) {
                    recover(robot, Outcome.NO_PATH, setback);
                } else {
                    giveUp(robot, Outcome.NO_PATH, setback);
                }
            }
        }
    }

    private void watch(RobotState robot, Optional<Blockage> cause) {
        log.note(time, MissionEvent.Kind.WAIT, "waiting, since " + setback);
        Point place = noPath.watch(cause, robot.pose(), route.next().place(), time);
        headway.begin(recovery.face(robot, place), time);
        state = MissionState.WATCHING;
    }

    private void look(RobotState robot) {
        Point place = noPath.endVisit();
        headway.begin(
                noPath.isBackLate(time) ? recovery.face(robot, place) : recovery.lookAt(time, robot, place, setback),
                time);
        state = MissionState.RECOVERING;
    }

    private void keepPlanIfOpen(RobotState robot) {
        pathMonitor.suspect(false);
        if (noPath.visit().isEmpty() && route.shortens()) {
            askOnTheMove(robot, "no path was found beyond " + route.name());
        } else if (isOutdated || pathMonitor.isBlocked(progress())) {
            stop(robot, "no path was found on the move");
        } else {
            state = MissionState.FOLLOWING;
        }
    }

    private void onMotion(Tick tick, RobotState robot) {
        RobotState reported = tick.state();
        boolean stopped = Rest.isStopped(robot.speed()) && Rest.isStopped(reported.speed());
        boolean still = stopped && Rest.isStill(reported.speed(), tick.yawRate());
        boolean held = headway.isHeld(time, still);
        Surroundings world = mapper.live().at(time);
        isAmongMovers = giveWay.isMoverNear(robot, alongPlan(), world);
        noPath.follow(robot.pose(), stopped, isAmongMovers, time);
        boolean isThere = stopped && route.arrival().isIn(reported.x(), reported.y());
        boolean yields = !isThere
                && (state == MissionState.GIVING_WAY
                        || (state == MissionState.FOLLOWING
                                && isAmongMovers
                                && !progress().isFinished()));
        if (yields && giveWay.runsOutOfPatience(robot, time) && stopped) {
            giveUp(robot, Outcome.STUCK, giveWay.complaint());
        } else if ((yields || state == MissionState.FOLLOWING) && noPath.dropsVisit(world)) {
            replace(robot, "the way has opened");
        } else if (yields && state == MissionState.GIVING_WAY) {
            reviewDetour(robot, world, held);
        } else if (yields) {
            reviewPlan(robot, world, held);
        } else if (stopped && (held || progress().isFinished())) {
            onStandstill(reported, robot, held, still);
        } else if (state == MissionState.STARTING) {
            headway.excuse(time);
        } else if (held) {
            stop(robot, "the robot is making no headway");
        } else if (state == MissionState.FOLLOWING) {
            reviewPlan(robot, world, false);
        }
    }

    private void onStandstill(RobotState reported, RobotState robot, boolean held, boolean still) {
        if (hasHadPlan && route.arrival().isIn(reported.x(), reported.y())) {
            if (held
                    || (reported.speed() == 0
                            && (still || route.next().place().heading().isEmpty()))) {
                onArrival(reported, robot);
            }
        } else if (state == MissionState.FOLLOWING && noPath.visit().isPresent()) {
            look(robot);
        } else if (state == MissionState.FOLLOWING && !route.isPastPlan()) {
            recover(robot, Outcome.STUCK, whyHeld(robot));
        } else {
            askFromRest(robot, setback);
        }
    }

    private String whyHeld(RobotState robot) {
        double ahead = context.robot().radius() + PlanningReserves.CLEARANCE;
        boolean shutIn = FailureAnalysis.isAtStart(context, robot)
                && odometer.metres() < SensorSuite.range(context.views())
                && mapper.live().seen().depth(robot.x(), robot.y(), ahead) < ahead
                && mapper.live().obstacles().distance(robot.x(), robot.y(), keep) > ahead;
        return shutIn && !brakingReason.isEmpty()
                ? FailureAnalysis.startDiscTooSmall(context)
                : brakingReason.isEmpty() ? "the controller cannot follow the plan" : brakingReason;
    }

    private void onArrival(RobotState reported, RobotState robot) {
        OptionalDouble turn = route.arrival().turnLeft(reported.heading());
        if (turn.isEmpty() && route.isNextGoal()) {
            finish(Outcome.REACHED, route.arrival().arrival(reported));
        } else if (turn.isEmpty()) {
            headway.begin(Manoeuvres.stand(robot), time);
            waitUntil = time + route.next().dwell();
            state = MissionState.WAITING;
        } else if (context.robot().canPivot() && alignments++ < MOST_ALIGNMENTS) {
            headway.begin(manoeuvres.turn(robot, turn.getAsDouble()), time);
            state = MissionState.ALIGNING;
        } else if (state == MissionState.RECOVERING || state == MissionState.STOPPING) {
            askFromRest(robot, setback);
        } else {
            recover(robot, Outcome.STUCK, "the robot cannot take the heading");
        }
    }

    private void reviewDetour(RobotState robot, Surroundings world, boolean held) {
        switch (giveWay.onDetour(robot, route.next().place(), world)) {
            case DETOUR -> headway.swap(giveWay.detour());
            case REJOIN -> {
                headway.resume(giveWay.plan(), time);
                state = MissionState.FOLLOWING;
            }
            case REPLAN -> replace(robot, "the robot has given way");
            case CARRY_ON -> {
                if (pathMonitor.isBlocked(giveWay.plan())) {
                    replace(robot, "a new obstacle blocks the path");
                } else if (held && !isAmongMovers) {
                    stop(robot, "the robot is making no headway");
                } else if (time - lastAsked >= REFRESH && noPath.visit().isEmpty() && route.outruns(giveWay.plan())) {
                    replace(robot, "the route goes on");
                }
            }
        }
        if (isAmongMovers || robot.speed() > Rest.SPEED || progress().isFinished()) {
            headway.excuse(time);
        }
        lastGaveWay = time;
    }

    /** The motion in hand is of no more use, but is driven on until a plan from it comes. */
    private void replace(RobotState robot, String why) {
        isOutdated = true;
        if (robot.speed() == 0) {
            askFromRest(robot, why);
        } else {
            askOnTheMove(robot, why);
        }
    }

    private void beginDetour() {
        if (time - lastGaveWay > EPISODE_GAP) {
            log.note(time, MissionEvent.Kind.GIVE_WAY, "giving way to something that moves");
        }
        lastGaveWay = time;
        headway.begin(giveWay.detour(), time);
        state = MissionState.GIVING_WAY;
    }

    private void reviewPlan(RobotState robot, Surroundings world, boolean held) {
        boolean blocked = pathMonitor.isBlocked(progress());
        double astray = headway.deviation(robot);
        boolean isDue = astray <= ON_PLAN && time - lastAsked >= REFRESH;
        boolean hasGathered = pathMonitor.hasGathered(time - lastAsked);
        if (!blocked
                && giveWay.onPlan(progress(), robot, route.next().place(), world, held)
                        == GiveWayPolicy.Advice.DETOUR) {
            beginDetour();
        } else if (astray > ON_PLAN + 2 * context.robot().radius() || (blocked && astray > ON_PLAN)) {
            stop(robot, "the robot has left its path");
        } else if (blocked && (hasGathered || pathMonitor.isBlockedNearby(progress()))) {
            askOnTheMove(robot, "a new obstacle blocks the path");
        } else if (isDue && pathMonitor.hasNews() && (hasGathered || !brakingReason.isEmpty())) {
            askOnTheMove(robot, brakingReason.isEmpty() ? "a new obstacle is near the path" : brakingReason);
        } else if (isDue && noPath.visit().isEmpty() && route.outruns(progress())) {
            askOnTheMove(robot, "the route goes on");
        }
    }

    private void askOnTheMove(RobotState robot, String why) {
        PlanSplice ahead = PlanSplice.ahead(progress(), robot, planner.latency(), context.robot());
        ask(ahead.start(), ahead, why);
    }

    private void askFromRest(RobotState robot, String why) {
        headway.begin(Manoeuvres.stand(robot), time);

        isOutdated = false;
        ask(RobotState.atRest(robot.pose()), null, why);
    }

    private void ask(RobotState start, @Nullable PlanSplice onTheMove, String why) {
        if (state != MissionState.STARTING) {
            log.note(time, MissionEvent.Kind.REPLAN, "planning again: " + why);
        }
        splice = onTheMove;
        lastAsked = time;
        pathMonitor.reset();
        List<Goal> places = noPath.viewpoint().map(List::of).orElseGet(() -> route.targetsFrom(start));
        var question = new AsyncPlanner.Question(
                route.next().place(), route.isNextGoal(), odometer.mapErrorAt(start.x(), start.y()));
        planner.ask(
                time,
                start,
                places,
                Optional.ofNullable(onTheMove).filter(ahead -> !isOutdated).map(PlanSplice::remainder),
                Optional.of(question)
                        .filter(asked -> onTheMove == null && noPath.visit().isEmpty() && places.size() == 1));
        state = onTheMove == null ? MissionState.PLANNING : MissionState.REPLANNING;
    }

    private void follow(Trajectory plan, RobotState robot) {
        if (splice == null) {
            headway.begin(plan, time);
        } else {
            headway.swap(splice.join(progress(), plan));
        }
        headway.advance(robot, time);
        recovery.noticePlan();
        route.noticePlan();
        hasHadPlan = true;
        isOutdated = false;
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
            giveUp(robot, ifHopeless, why);
        }
    }

    private void giveUp(RobotState robot, Outcome outcome, String why) {
        Optional<Trajectory> stepBack = recovery.regainClearance(time, robot);
        if (stepBack.isPresent()) {
            headway.begin(stepBack.get(), time);
            state = MissionState.RECOVERING;
            return;
        }
        if (route.maySkip()) {
            route.skip(time, why);
            startLegFromRest(robot);
            return;
        }
        boolean hasTried = hasHadPlan || !context.robot().canPivot();
        finish(
                outcome,
                (hasTried ? "gave up at " + MissionEnd.place(robot) + ": " : "")
                        + (route.isNextGoal() ? "" : "cannot reach " + route.name() + ": ")
                        + why);
    }

    private void finish(Outcome outcome, String message) {
        end = new MissionEnd(outcome, message + route.skips());
        state = MissionState.ENDED;
    }
}
