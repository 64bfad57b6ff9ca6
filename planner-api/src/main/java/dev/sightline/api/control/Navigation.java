package dev.sightline.api.control;

import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Route;
import dev.sightline.api.world.Scan;
import java.util.List;

/**
 * The whole stack as a function of reports and scans, for a control loop that somebody else runs. It keeps its map
 * from one route to the next.
 *
 * <p>One thread calls {@link #step} and {@link #close}. Any thread may call the rest, at any time. It is not meant to
 * be implemented by users, and may gain methods.
 */
public interface Navigation extends AutoCloseable {
    /**
     * Takes a route in place of any other. A moving robot changes over without stopping, where there is a way to.
     *
     * @return the route's number, as {@link #status} gives it from now on
     * @throws IllegalArgumentException if a place is out of bounds or a number is unusable; the old route goes on
     * @throws IllegalStateException after a collision or a lasting fault
     */
    long setRoute(Route route);

    /** {@link #setRoute} with no waypoints. */
    default long setGoal(Goal goal) {
        return setRoute(Route.to(goal));
    }

    /** Brakes as the controller has committed to. At rest the route ends as {@link Outcome#INTERRUPTED}. */
    void cancel();

    /**
     * One control cycle. Call it once each control period, with or without a route, and send the command at once.
     *
     * @param scans all that were taken since the last call, the oldest first; it may be empty. With several sensors, each
     *     is {@linkplain Scan#fromSensor marked}, and the robot stands while any sensor gives none.
     */
    Command step(Tick tick, List<Scan> scans);

    /** How things stand. */
    NavigationStatus status();

    /** Lets go of the planner's thread. It does not stop the robot: {@link #cancel} and step until idle first. */
    @Override
    void close();
}
