package dev.sightline.navigator;

import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.List;

/** Watches a mission. It is called on the control loop's thread, so it must return at once. */
public interface MissionListener {
    /** A scan went into the map, and showed these new obstacle points. */
    default void scanned(Scan scan, List<Point> detected) {}

    /** The planner answered, after {@code wallMillis} of work. A plan that was found is followed from now on. */
    default void planned(double time, PlanResult result, double wallMillis) {}

    /** A control cycle ended. */
    default void cycled(ControlCycle cycle) {}

    /** Something happened that a user would want to know. */
    default void noted(MissionEvent event) {}
}
