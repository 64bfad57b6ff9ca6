package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Waypoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How far the robot has come along a route: which place is next, and what came of the waypoints before it. */
final class RouteProgress {
    private final Context context;
    private final Odometer odometer;
    private final EventLog log;
    private final Route route;
    private final List<NavigationStatus.Visit> visits = new ArrayList<>();

    /** Plans reach this far, m, so that what lies beyond them never slows the robot. */
    private final double horizon;

    private ArrivalPolicy arrival;
    private boolean looksAhead = true;

    /** The place at which the latest request ends. */
    private int askedTo;

    /** The place at which the plan in hand ends. */
    private int plannedTo;

    RouteProgress(Context context, Odometer odometer, EventLog log, Route route) {
        this.context = context;
        this.odometer = odometer;
        this.log = log;
        this.route = route;
        horizon = context.view().range()
                + 2 * context.robot().stoppingDistance(context.robot().maxSpeed());
        arrival = new ArrivalPolicy(context, odometer, next().place());
    }

    private Waypoint place(int index) {
        return index < route.waypoints().size() ? route.waypoints().get(index) : new Waypoint(route.goal());
    }

    private boolean stopsAt(int index) {
        return index >= route.waypoints().size() || place(index).stops();
    }

    /** The next waypoint, or the goal. */
    Waypoint next() {
        return place(visits.size());
    }

    boolean isNextGoal() {
        return visits.size() == route.waypoints().size();
    }

    /** The next place, as messages name it. */
    String name() {
        return isNextGoal() ? "the goal" : MissionEnd.waypoint(visits.size(), next().place());
    }

    ArrivalPolicy arrival() {
        return arrival;
    }

    List<NavigationStatus.Visit> visits() {
        return visits;
    }

    boolean maySkip() {
        return route.skipsUnreachable() && !isNextGoal();
    }

    /** What to plan for from a state: the places up to the first stop, or to the first beyond the horizon. */
    List<Goal> targetsFrom(RobotState start) {
        List<Goal> targets = new ArrayList<>(List.of(arrival.targetFrom(start)));
        Goal last = next().place();
        double metres = start.pose().distanceTo(last.x(), last.y()) - last.tolerance();
        for (askedTo = visits.size(); looksAhead && !stopsAt(askedTo) && metres < 2 * horizon; ) {
            Goal place = place(++askedTo).place();
            metres += Math.max(0, Math.hypot(place.x() - last.x(), place.y() - last.y()) - place.tolerance());
            targets.add(new ArrivalPolicy(context, odometer, place).targetFrom(start));
            last = place;
        }
        return targets;
    }

    /** After a failed plan: whether to try again for the next place alone, since a later one may be to blame. */
    boolean shortens() {
        boolean shortens = askedTo > visits.size();
        looksAhead &= !shortens;
        return shortens;
    }

    /** The latest request was answered with a plan. */
    void noticePlan() {
        plannedTo = askedTo;
    }

    /** Whether the robot has passed all that its plan was made for. */
    boolean isPastPlan() {
        return plannedTo < visits.size();
    }

    /** Whether a plan misses the waypoint that it should pass, or will soon stop where the route goes on. */
    boolean outruns(Progress progress) {
        double left = progress.plan().length() - progress.plan().arc(progress.row());
        return isPastPlan()
                || (looksAhead && !stopsAt(plannedTo) && left < horizon)
                || (!stopsAt(visits.size()) && !arrival.isPassedBy(progress));
    }

    /** Whether a localiser's jump has taken the plan's end off the place where the robot is to stop. */
    boolean isMissedBy(Progress progress) {
        return stopsAt(visits.size()) && arrival.isMissedBy(progress);
    }

    /** Whether the robot is at the next waypoint, and need only drive through it. */
    boolean isPassing(RobotState reported) {
        return !stopsAt(visits.size()) && arrival.isIn(reported.x(), reported.y());
    }

    void pass(double time) {
        log.note(time, MissionEvent.Kind.WAYPOINT, "passed " + name());
        leave(new NavigationStatus.Visit(time, Optional.empty()));
    }

    void skip(double time, String why) {
        log.note(time, MissionEvent.Kind.SKIP, "skipped " + name() + ": " + why);
        leave(new NavigationStatus.Visit(time, Optional.of(why)));
    }

    private void leave(NavigationStatus.Visit visit) {
        visits.add(visit);
        looksAhead = true;
        arrival = new ArrivalPolicy(context, odometer, next().place());
    }

    /** What to add to the route's last message. */
    String skips() {
        return skips(route, visits);
    }

    static String skips(Route route, List<NavigationStatus.Visit> visits) {
        return IntStream.range(0, visits.size())
                .filter(i -> visits.get(i).skipped().isPresent())
                .mapToObj(i -> "; skipped "
                        + MissionEnd.waypoint(i, route.waypoints().get(i).place()))
                .collect(Collectors.joining());
    }
}
