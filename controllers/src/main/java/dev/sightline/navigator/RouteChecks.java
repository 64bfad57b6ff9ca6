package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Waypoint;
import dev.sightline.api.world.Bounds;
import java.util.function.BiConsumer;

/** Refuses a route that no robot could take, with a sentence that names the place. */
final class RouteChecks {
    /** No dwell is longer than a day, s. */
    private static final double LONGEST_DWELL = 86_400;

    private RouteChecks() {}

    static void checkNumbers(Route route) {
        forEachPlace(route, (name, waypoint) -> {
            Goal place = waypoint.place();
            require(Double.isFinite(place.x() + place.y()), name + " needs a finite x and y");
            require(
                    place.tolerance() > 0 && Double.isFinite(place.tolerance()),
                    name + " needs a finite tolerance above 0");
            place.heading()
                    .ifPresent(way -> require(
                            Double.isFinite(way.angle()) && way.tolerance() > 0,
                            name + " needs a finite heading, with a tolerance above 0"));
            require(
                    waypoint.dwell() >= 0 && waypoint.dwell() <= LONGEST_DWELL,
                    name + " needs a dwell of 0 s to a day");
        });
    }

    static void checkWithin(Bounds walls, Route route) {
        forEachPlace(
                route,
                (name, waypoint) -> require(
                        walls.contains(waypoint.place().x(), waypoint.place().y()),
                        name + " is out of bounds, which reach from " + MissionEnd.place(walls.minX(), walls.minY())
                                + " to " + MissionEnd.place(walls.maxX(), walls.maxY())));
    }

    private static void forEachPlace(Route route, BiConsumer<String, Waypoint> check) {
        for (int i = 0; i < route.waypoints().size(); i++) {
            check.accept(
                    MissionEnd.waypoint(i, route.waypoints().get(i).place()),
                    route.waypoints().get(i));
        }
        check.accept(
                "the goal at " + MissionEnd.place(route.goal().x(), route.goal().y()), new Waypoint(route.goal()));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
