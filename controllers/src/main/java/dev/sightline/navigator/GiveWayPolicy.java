package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Surroundings;
import java.util.Locale;
import java.util.Optional;

/** Decides when the robot leaves its plan for movers, keeps the plan meanwhile, and says when to go back to it. */
final class GiveWayPolicy {
    /** Seconds between two choices of a detour. */
    private static final double INTERVAL = 0.1;

    /** The robot is on its plan within this distance, m, and this heading, rad. */
    private static final double ON_PLAN = 0.08;

    private static final double ALONG_PLAN = 0.15;

    /** A mover this near, m, besides the body and a stop, may be why the robot is held. */
    private static final double NEAR = 1.5;

    /** The robot gets on when it has come this far from where it last did, m. */
    private static final double HEADWAY = 1;

    /** However little patience it has, it gives way for this long, s. */
    private static final double LEAST_PATIENCE = 10;

    /** What to do next. */
    enum Advice {
        /** Go on with the motion in hand. */
        CARRY_ON,
        /** Follow {@link #detour}. */
        DETOUR,
        /** Follow {@link #plan} again. */
        REJOIN,
        /** No mover is in the way any more, but the plan cannot be rejoined. */
        REPLAN
    }

    private final DetourPlanner planner;
    private final double near;
    private final double patience;
    private Progress plan;
    private Trajectory detour;
    private double lastChoice = Double.NEGATIVE_INFINITY;
    private Pose lastHeadway;
    private double waited;
    private double lastWait;

    GiveWayPolicy(Context context) {
        planner = new DetourPlanner(context);
        Robot robot = context.robot();
        near = robot.radius() + robot.stoppingDistance(robot.maxSpeed()) + NEAR;
        patience = Math.max(LEAST_PATIENCE, context.mission().patience());
        lastHeadway = context.mission().start();
        detour = Manoeuvres.stand(RobotState.atRest(lastHeadway));
        plan = new Progress(detour, 0);
    }

    /** The plan that the robot has left, at the row that it is abreast of. */
    Progress plan() {
        return plan;
    }

    Trajectory detour() {
        return detour;
    }

    void shift(Pose jump) {
        plan = new Progress(Frames.shifted(plan.plan(), jump), plan.row());
        lastHeadway = jump.compose(lastHeadway);
    }

    boolean hasMovingConstraint() {
        return planner.hasMovingConstraint();
    }

    private boolean isAllStill(RobotState robot, Progress along, Surroundings world) {
        return world.tracks().isEmpty() && !planner.isConstrained(robot, along, world);
    }

    /** Whether something that moves may be why the robot brakes. */
    boolean isMoverNear(RobotState robot, Progress along, Surroundings world) {
        return planner.isConstrained(robot, along, world)
                || world.tracks().stream()
                        .anyMatch(track -> robot.pose().distanceTo(track.x(), track.y()) < near + track.radius());
    }

    /** For a robot that follows a plan. */
    Advice onPlan(Progress followed, RobotState robot, Goal place, Surroundings world, boolean isHeld) {
        if (isAllStill(robot, followed, world)
                || robot.speed() < 0
                || followed.plan().pivotsAt(followed.row())
                || FrenetFrame.lastForwardRow(followed) == followed.row()
                || !isDue(world)) {
            return Advice.CARRY_ON;
        }
        plan = followed;
        Optional<Detour> best = planner.plan(robot, plan, place, world, !isHeld)
                .filter(way -> !way.tactic().equals(Detour.Tactic.NONE));
        best.ifPresent(way -> detour = way.toTrajectory());
        return best.isPresent() ? Advice.DETOUR : Advice.CARRY_ON;
    }

    /** For a robot that follows a detour. */
    Advice onDetour(RobotState robot, Goal place, Surroundings world) {
        plan = abreastOf(robot);
        if (!isDue(world)) {
            return Advice.CARRY_ON;
        }
        Pose local = plan.plan().state(plan.row()).pose().inverse().compose(robot.pose());
        boolean isOnPlan = Math.abs(local.y()) < ON_PLAN && Math.abs(local.heading()) < ALONG_PLAN;
        Optional<Detour> best = planner.plan(robot, plan, place, world, isOnPlan);
        if (isOnPlan
                && best.filter(way -> !way.tactic().equals(Detour.Tactic.NONE)).isEmpty()) {
            return Advice.REJOIN;
        } else if (best.isEmpty() || isAllStill(robot, plan, world)) {
            return Advice.REPLAN;
        }
        detour = best.get().toTrajectory();
        return Advice.DETOUR;
    }

    private boolean isDue(Surroundings world) {
        boolean due = world.time() - lastChoice >= INTERVAL - 1e-9;
        lastChoice = due ? world.time() : lastChoice;
        return due;
    }

    private Progress abreastOf(RobotState robot) {
        Trajectory path = plan.plan();
        int last = FrenetFrame.lastForwardRow(plan);
        int row = plan.row();
        while (row + 1 < last
                && (path.pivotsAt(row)
                        || path.state(row + 1)
                                        .pose()
                                        .inverse()
                                        .compose(robot.pose())
                                        .x()
                                >= 0)) {
            row++;
        }
        return new Progress(path, row);
    }

    /** Counts the time that the robot spends on movers without getting on, and returns whether that is too long. */
    boolean runsOutOfPatience(RobotState robot, double time) {
        if (lastHeadway.distanceTo(robot.x(), robot.y()) > HEADWAY) {
            lastHeadway = robot.pose();
            waited = 0;
        }
        waited += Math.min(INTERVAL, time - lastWait);
        lastWait = time;
        return waited > patience;
    }

    /** Starts afresh, for another place to reach. */
    void reset() {
        waited = 0;
    }

    /** Why the robot gives up when its patience has run out. */
    String complaint() {
        return String.format(
                Locale.ROOT, "things that move have kept the way shut for %.0f s (mission.patience)", patience);
    }
}
