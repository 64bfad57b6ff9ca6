package dev.sightline.navigator;

import dev.sightline.api.Context;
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
        /** Stand and watch the way, until the {@link Vigil} says to plan again. */
        WAIT,
        /** Leave it to the {@link RecoveryPolicy}. */
        RECOVER,
        GIVE_UP
    }

    private final Mapper mapper;
    private final SecondLook secondLook;
    private final Vigil vigil;
    private int forgettings;
    private int pausesLeft;
    private boolean wasNearlyOpen;
    private Optional<Point> visit = Optional.empty();

    NoPathPolicy(Context context, Mapper mapper, double keep) {
        this.mapper = mapper;
        secondLook = new SecondLook(keep);
        vigil = new Vigil(context.mission().patience());
        pausesLeft = context.noise().equals(Noise.NONE) ? 0 : MOST_PAUSES;
    }

    void notice(List<Point> detected, double time) {
        secondLook.notice(detected, time);
    }

    Vigil vigil() {
        return vigil;
    }

    void shift(Pose jump) {
        vigil.shift(jump);
        visit = visit.map(place -> Frames.shifted(place, jump));
    }

    /** {@code canRecover} is whether looking round or backing out could help, if the cause is not known. */
    Remedy next(Optional<Blockage> cause, RouteProgress route, boolean canRecover, double time) {
        if (visit.isPresent()) {
            return Remedy.VISIT;
        } else if (route.shortens()) {
            return Remedy.PLAN_AGAIN;
        } else if (cause.isPresent()) {
            return against(cause.get(), time);
        } else if (route.arrival().relaxes() || forgetsDrifted()) {
            return Remedy.PLAN_AGAIN;
        }
        return canRecover ? Remedy.RECOVER : Remedy.GIVE_UP;
    }

    private Remedy against(Blockage cause, double time) {
        boolean mayOpen =
                cause.kind() != Blockage.Kind.WEDGED && !cause.places().isEmpty();
        if (mayOpen && vigil.noticeShut(cause.places(), time)) {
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
        visit = secondLook.next(cause);
        if (visit.isPresent()) {
            return Remedy.VISIT;
        }
        return wasNearlyOpen && pausesLeft-- > 0
                ? Remedy.PAUSE
                : mayOpen && vigil.hasPatience(time) ? Remedy.WAIT : Remedy.GIVE_UP;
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
