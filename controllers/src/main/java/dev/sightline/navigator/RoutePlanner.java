package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Waypoint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Plans a whole route as one motion, with its dwells, and names the place that cannot be reached. */
public final class RoutePlanner {
    /** The longest time between two rows, s. */
    private static final double ROW_SPACING = 0.1;

    /** A turn to a heading is over this near to it, rad. */
    private static final double TURNED = 0.002;

    /**
     * A route's plan.
     *
     * @param result its message names the place that failed or, with a plan, any that were skipped
     * @param visits when the plan passes each waypoint; empty without a plan
     */
    public record Answer(PlanResult result, List<NavigationStatus.Visit> visits) {}

    private final Context context;
    private final Planner planner;
    private final FailureAnalysis analysis;

    /** Takes the obstacles that the robot was told of, to tell them from those it has detected. */
    public RoutePlanner(Context context, Planner planner, Obstacles known) {
        this.context = context;
        this.planner = new LegChain(planner, context);
        analysis = new FailureAnalysis(context, this.planner, known);
    }

    /** Plans from a state. */
    public Answer plan(RobotState start, Route route, Surroundings world) {
        RouteChecks.checkNumbers(route);
        List<Waypoint> places = new ArrayList<>(route.waypoints());
        places.add(new Waypoint(route.goal()));
        List<Integer> kept =
                new ArrayList<>(IntStream.range(0, places.size()).boxed().toList());
        Map<Integer, String> skipped = new HashMap<>();
        while (true) {
            IntFunction<PlanRequest> firstPlaces = count -> new PlanRequest(
                    start,
                    places.get(kept.get(count - 1)).place(),
                    world,
                    Optional.empty(),
                    context.seed(),
                    kept.subList(0, count - 1).stream().map(places::get).toList());
            PlanResult result = planner.plan(firstPlaces.apply(kept.size()));
            if (result.trajectory().isPresent()) {
                return timed(result, route, skipped);
            }
            int fails = kept.size();
            for (int works = 0; fails - works > 1; ) {
                int middle = (works + fails) / 2;
                PlanResult part = planner.plan(firstPlaces.apply(middle));
                if (part.trajectory().isPresent()) {
                    works = middle;
                } else {
                    fails = middle;
                    result = part;
                }
            }
            int culprit = kept.get(fails - 1);
            boolean isGoal = culprit == route.waypoints().size();
            String why = analysis.of(
                            firstPlaces.apply(fails), places.get(culprit).place(), isGoal, 0)
                    .map(Blockage::sentence)
                    .orElse(result.message());
            if (isGoal || !route.skipsUnreachable()) {
                String name = isGoal
                        ? ""
                        : "cannot reach "
                                + MissionEnd.waypoint(
                                        culprit, places.get(culprit).place()) + ": ";
                return new Answer(PlanResult.noPath(name + why, result.tree()), List.of());
            }
            skipped.put(culprit, why);
            kept.remove(fails - 1);
        }
    }

    /** Finds each waypoint on the plan, and stands there for its dwell. */
    private static Answer timed(PlanResult found, Route route, Map<Integer, String> skipped) {
        Trajectory plan = found.trajectory().orElseThrow();
        var rows = new Trajectory.Builder();
        List<NavigationStatus.Visit> visits = new ArrayList<>();
        double dwelt = 0;
        int row = 0;
        for (Waypoint waypoint : route.waypoints()) {
            Optional<String> why = Optional.ofNullable(skipped.get(visits.size()));
            for (; why.isEmpty() && row < plan.size() - 1 && !isAt(waypoint, plan, row); row++) {
                rows.add(plan.time(row) + dwelt, plan.state(row), plan.yawRate(row));
            }
            int steps = why.isPresent() ? 0 : (int) Math.ceil(waypoint.dwell() / ROW_SPACING);
            for (int step = 0; step < steps; step++) {
                rows.add(plan.time(row) + dwelt, plan.state(row), 0);
                dwelt += waypoint.dwell() / steps;
            }
            visits.add(new NavigationStatus.Visit(plan.time(row) + dwelt, why));
        }
        Trajectory whole = route.waypoints().isEmpty()
                ? plan
                : rows.addRows(plan.time(row) + dwelt, plan, row, plan.size()).build();
        return new Answer(
                new PlanResult(
                        Optional.of(whole), RouteProgress.skips(route, visits).replaceFirst("; ", ""), found.tree()),
                visits);
    }

    /** At a stop, that is where the turn to its heading ends, since a turn cannot pause on the way. */
    private static boolean isAt(Waypoint waypoint, Trajectory plan, int row) {
        Goal place = waypoint.place();
        double error = place.heading()
                .map(way -> Math.abs(Angles.wrap(way.angle() - plan.heading(row))))
                .orElse(0.0);
        return place.contains(plan.x(row), plan.y(row))
                && (!waypoint.stops()
                        || (plan.speed(row) == 0
                                && place.allowsHeading(plan.heading(row))
                                && (!plan.pivotsAt(row) || error < TURNED)));
    }
}
