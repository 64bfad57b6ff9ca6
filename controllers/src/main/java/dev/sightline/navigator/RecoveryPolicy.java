package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Chooses what a robot that cannot go on tries next. Each further setback at the same place calls for more: planning
 * again, looking to both sides, backing out, and a full turn, until nothing is left to try.
 */
final class RecoveryPolicy {
    /** Setbacks this near to each other are at the same place, m. */
    private static final double SAME_PLACE = 0.2;

    /** A glance turns this much farther than shows the flank, rad. */
    private static final double GLANCE_RESERVE = 0.3;

    private enum Remedy {
        PLAN_AGAIN,
        GLANCE,
        BACK_OUT,
        FULL_TURN
    }

    /** The remedy for each setback at one place, the cheapest first. */
    private static final List<Remedy> PIVOTING = List.of(
            Remedy.PLAN_AGAIN, Remedy.GLANCE, Remedy.PLAN_AGAIN, Remedy.BACK_OUT, Remedy.FULL_TURN, Remedy.PLAN_AGAIN);

    private static final List<Remedy> STEERED = List.of(
            Remedy.PLAN_AGAIN, Remedy.BACK_OUT, Remedy.BACK_OUT, Remedy.BACK_OUT, Remedy.BACK_OUT, Remedy.BACK_OUT);

    private final Manoeuvres manoeuvres;
    private final List<Remedy> remedies;
    private final double glance;
    private final boolean canPivot;
    private final double clearance;
    private final BodyDistance body;
    private final Trail trail = new Trail();
    private final Surroundings world;
    private final EventLog log;
    private final List<Pose> setbacks = new ArrayList<>();
    private boolean hasSteppedBack;

    /** Where a robot that pivots began to back out, until it has a plan again. A steered one may need to back far. */
    private Optional<Pose> leftPlace = Optional.empty();

    RecoveryPolicy(Context context, Manoeuvres manoeuvres, Surroundings world, double clearance, EventLog log) {
        canPivot = context.robot().canPivot();
        this.clearance = clearance;
        body = new BodyDistance(context.robot().footprint());
        this.manoeuvres = manoeuvres;
        this.world = world;
        this.log = log;
        remedies = context.robot().canPivot() ? PIVOTING : STEERED;
        glance = Math.max(0, Math.PI / 2 - SensorSuite.leading(context.views()).angle() / 2) + GLANCE_RESERVE;
    }

    void follow(RobotState robot) {
        trail.follow(robot.pose());
    }

    /** What to do before planning again; empty if the robot should give up. */
    Optional<Trajectory> next(double time, RobotState state, String cause) {
        Pose here = leftPlace.orElse(state.pose());
        int earlier = (int) setbacks.stream()
                .filter(place -> place.distanceTo(here.x(), here.y()) < SAME_PLACE)
                .count();
        setbacks.add(here);
        if (earlier >= remedies.size()) {
            return Optional.empty();
        }
        // No look shows what is beside the flank, so that would only use up the remedies.
        Optional<Trajectory> away = earlier == 0
                ? Optional.empty()
                : manoeuvres.backAway(state, world).filter(this::keepsClearance);
        if (away.isPresent()) {
            log.note(time, MissionEvent.Kind.BACK_OUT, "backing out: " + cause);
            return away;
        }
        Remedy remedy = remedies.get(earlier);
        Optional<Trajectory> motion = switch (remedy) {
            case PLAN_AGAIN -> Optional.empty();
            case GLANCE -> Optional.of(manoeuvres.look(state, world, glance, -2 * glance, glance));
            case FULL_TURN -> Optional.of(manoeuvres.look(state, world, 2 * Math.PI));
            case BACK_OUT ->
                retrace(state, pose -> manoeuvres.hasRoomToTurn(pose, clearance, world.obstacles()))
                        .or(() -> manoeuvres.backOut(state, world).filter(this::keepsClearance));
        };
        if (motion.isEmpty()) {
            return Optional.of(Manoeuvres.stand(state));
        }
        if (remedy == Remedy.BACK_OUT) {
            leftPlace = Optional.of(here).filter(place -> canPivot);
            log.note(time, MissionEvent.Kind.BACK_OUT, "backing out: " + cause);
        } else {
            log.note(time, MissionEvent.Kind.LOOK_AROUND, "looking around: " + cause);
        }
        return motion;
    }

    /** Once for each place to reach, a way back out of the clearance that a late detection has left the robot in. */
    Optional<Trajectory> regainClearance(double time, RobotState state) {
        Optional<Trajectory> motion = hasSteppedBack
                ? Optional.empty()
                : retrace(
                        state,
                        pose -> body.gap(pose, world.obstacles(), clearance) > clearance - RestingMargin.NUMERICAL);
        hasSteppedBack = true;
        motion.ifPresent(any ->
                log.note(time, MissionEvent.Kind.BACK_OUT, "backing out: the robot stands inside its clearance"));
        return motion;
    }

    private Optional<Trajectory> retrace(RobotState state, Predicate<Pose> isGood) {
        return manoeuvres.retrace(
                state, trail.behind(canPivot ? trail.asArrived(state.pose()) : state.pose()), isGood, world);
    }

    /** A robot that can turn on the spot gains nothing by backing nearer to a wall. */
    private boolean keepsClearance(Trajectory motion) {
        double least = body.gap(motion.state(0).pose(), world.obstacles(), clearance) - RestingMargin.NUMERICAL;
        return !canPivot
                || IntStream.range(0, motion.size())
                        .allMatch(row -> body.gap(motion.state(row).pose(), world.obstacles(), clearance) >= least);
    }

    /** Turns to a place, and looks to both sides of it. A robot that cannot pivot stands. */
    Trajectory lookAt(double time, RobotState state, Point place, String cause) {
        if (!canPivot) {
            return Manoeuvres.stand(state);
        }
        log.note(time, MissionEvent.Kind.LOOK_AROUND, "looking around: " + cause);
        double bearing = bearingOf(place, state);
        double side = Math.copySign(glance / 2, bearing);
        return manoeuvres.look(state, world, bearing + side, -2 * side, side);
    }

    /** Turns until a place is straight ahead. A robot that cannot pivot, or is at the place, stands. */
    Trajectory face(RobotState state, Point place) {
        return canPivot && state.pose().distanceTo(place.x(), place.y()) > 0
                ? manoeuvres.look(state, world, bearingOf(place, state))
                : Manoeuvres.stand(state);
    }

    private static double bearingOf(Point place, RobotState state) {
        return Angles.wrap(Math.atan2(place.y() - state.y(), place.x() - state.x()) - state.heading());
    }

    /** A plan was found, so backing out has served, and the next setback counts where it happens. */
    void noticePlan() {
        leftPlace = Optional.empty();
    }

    /** Starts afresh, for another place to reach. */
    void reset() {
        setbacks.clear();
        hasSteppedBack = false;
        leftPlace = Optional.empty();
    }

    void shift(Pose jump) {
        leftPlace = leftPlace.map(jump::compose);
        setbacks.replaceAll(jump::compose);
        trail.shift(jump);
    }
}
