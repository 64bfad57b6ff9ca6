package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;

/** Chooses what a robot does when no plan is found from rest. It is made anew for each leg. */
final class NoPathPolicy {
    /** How often the robot doubts old detections that wall it in, and forgets them. */
    private static final int MOST_FORGETTINGS = 3;

    /** How often it pauses and tries again where the way was nearly open: noise and a localiser change that all the time. */
    private static final int MOST_PAUSES = 5;

    enum Remedy {
        PLAN_AGAIN,
        /** Stand for a moment, and plan again. */
        PAUSE,
        /** Go to {@link #visit}, and look at it. */
        VISIT,
        /** Stand and watch the way, until {@link #isTimeToTry} says to plan again. */
        WAIT,
        /** Leave it to the {@link RecoveryPolicy}. */
        RECOVER,
        GIVE_UP
    }

    private final Mapper mapper;
    private final SecondLook secondLook;
    private final Vigil vigil;
    private final WayBack wayBack;
    private final double range;
    private final boolean isPatient;
    private int forgettings;
    private int pausesLeft;
    private boolean wasNearlyOpen;
    private boolean hasGoneBack;
    private boolean wasDriving;

    /** When the robot must stop watching, to be back at the likeliest place before its patience ends. */
    private double leaveAt = Double.POSITIVE_INFINITY;

    private Optional<Point> visit = Optional.empty();

    /** {@code origin} is where the leg begins. */
    NoPathPolicy(Context context, Mapper mapper, double keep, Pose origin) {
        this.mapper = mapper;
        secondLook = new SecondLook(keep);
        range = SensorSuite.range(context.views());
        isPatient = context.mission().patience() > 0;
        vigil = new Vigil(context.mission().patience());
        wayBack = new WayBack(context.robot(), origin);
        pausesLeft = context.noise().equals(Noise.NONE) ? 0 : MOST_PAUSES;
    }

    void notice(List<Point> detected, double time) {
        secondLook.notice(detected, time);
    }

    /** Notes where the robot comes to a stop, unless movers are why. */
    void follow(Pose robot, boolean isStopped, boolean isAmongMovers, double time) {
        if (wasDriving && isStopped && !isAmongMovers) {
            vigil.noticeHoldUp(robot, time);
        }
        wasDriving = !isStopped;
    }

    void shift(Pose jump) {
        vigil.shift(jump);
        visit = visit.map(place -> Frames.shifted(place, jump));
    }

    /** {@code canRecover} is whether looking round or backing out could help, if the cause is not known. */
    Remedy next(Optional<Blockage> cause, RouteProgress route, Pose robot, boolean canRecover, double time) {
        leaveAt = Double.POSITIVE_INFINITY;
        if (visit.isPresent()) {
            return Remedy.VISIT;
        } else if (route.shortens()) {
            return Remedy.PLAN_AGAIN;
        } else if (cause.isPresent()) {
            return against(cause.get(), robot, route.next().place(), time);
        } else if (route.arrival().relaxes() || forgetsDrifted()) {
            return Remedy.PLAN_AGAIN;
        }
        return canRecover ? Remedy.RECOVER : Remedy.GIVE_UP;
    }

    private Remedy against(Blockage cause, Pose robot, Goal goal, double time) {
        boolean mayOpen =
                cause.kind() != Blockage.Kind.WEDGED && !cause.places().isEmpty();
        if (mayOpen && vigil.noticeShut(cause.places(), cause.extent(), time)) {
            hasGoneBack = false;
            secondLook.begin(time);
        }
        boolean isSure = cause.kind() == Blockage.Kind.PERMANENT
                || ((cause.kind() == Blockage.Kind.SHUT || cause.kind() == Blockage.Kind.MARGINAL)
                        && secondLook.isFresh(cause));
        wasNearlyOpen |= cause.kind() == Blockage.Kind.NARROW || cause.kind() == Blockage.Kind.MARGINAL;
        if (!isSure && forgetsDrifted()) {
            return Remedy.PLAN_AGAIN;
        } else if (cause.kind() == Blockage.Kind.WEDGED) {
            return Remedy.RECOVER;
        }
        visit = secondLook.next(cause).or(() -> dueReturn(cause, robot, goal, time));
        if (visit.isPresent()) {
            return Remedy.VISIT;
        }
        return wasNearlyOpen && pausesLeft-- > 0
                ? Remedy.PAUSE
                : mayOpen && vigil.hasPatience(time) ? Remedy.WAIT : Remedy.GIVE_UP;
    }

    /** The place to go back to, once it is time to leave. */
    private Optional<Point> dueReturn(Blockage cause, Pose robot, Goal goal, double time) {
        Optional<Point> place = wayBack.place(cause, robot, goal)
                .filter(at -> isPatient && !hasGoneBack && !secondLook.wasLookedAt(at));
        leaveAt = place.map(at -> vigil.end() - wayBack.duration(robot, at)).orElse(Double.POSITIVE_INFINITY);
        hasGoneBack |= time >= leaveAt;
        return place.filter(at -> time >= leaveAt);
    }

    /** Whether the robot has patience left for a constraint that moves, which may be why no plan is found. */
    boolean awaitsConstraint(Pose robot, double time) {
        List<Point> here = List.of(new Point(robot.x(), robot.y()));
        vigil.noticeShut(here, here, time);
        return vigil.hasPatience(time);
    }

    /** Begins to watch the likeliest of the shut places in the sensor's range, and returns it: the robot's own, if none is known. */
    Point watch(Optional<Blockage> cause, Pose robot, Goal goal, double time) {
        List<Point> places = cause.map(Blockage::places).orElse(List.of(new Point(robot.x(), robot.y())));
        Point place = WayBack.likeliest(
                        places.stream().filter(at -> robot.distanceTo(at.x(), at.y()) < range), robot, goal)
                .orElse(places.get(0));
        vigil.watch(place, mapper.live().obstacles(), time, leaveAt);
        return place;
    }

    /** Whether a robot that watches should plan again. */
    boolean isTimeToTry(double time) {
        return vigil.isTimeToTry(mapper.live().obstacles(), time);
    }

    private boolean forgetsDrifted() {
        boolean forgets = forgettings < MOST_FORGETTINGS && mapper.forgetDrifted();
        forgettings += forgets ? 1 : 0;
        return forgets;
    }

    /** The shut place that the robot is on its way to look at. */
    Optional<Point> visit() {
        return visit;
    }

    /** Where to stand to look at it. */
    Optional<Goal> viewpoint() {
        return visit.map(secondLook::viewpoint);
    }

    boolean isNearVisit(RobotState robot) {
        return secondLook.isNear(visit.orElseThrow(), robot);
    }

    /** Whether the trip back has taken so long that the robot should only face the place, and not look to its sides. */
    boolean isBackLate(double time) {
        return hasGoneBack && time + wayBack.lookDuration() > vigil.end();
    }

    /** Drops the visit if what shut the place has gone, or turns out to move. */
    boolean dropsVisit(Surroundings world) {
        boolean isOpen =
                visit.filter(place -> secondLook.hasOpened(place, world)).isPresent();
        if (isOpen) {
            secondLook.forget(endVisit());
        }
        return isOpen;
    }

    /** The robot is as near as it will get. Returns the place. */
    Point endVisit() {
        Point place = visit.orElseThrow();
        visit = Optional.empty();
        return place;
    }
}
