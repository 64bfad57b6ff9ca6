package dev.sightline.api.plan;

/**
 * A path under construction: the recent history of a tree's branch, then the edge being tried, as poses a short step
 * apart. Steps are arcs, or turns on the spot, which leave {@link #arc} unchanged.
 *
 * <p>Shape comes first and speed second. Each pose starts at the highest speed that its curve allows, constraints lower
 * that with {@link #limitSpeed}, and the planner then fits the fastest profile that the robot can drive under those
 * limits. So a constraint that holds at a speed must hold at any lower one.
 */
public interface Branch {
    /** The number of poses. */
    int size();

    /** A pose's x. */
    double x(int pose);

    /** A pose's y. */
    double y(int pose);

    /** A pose's heading, not wrapped: it is continuous along the branch. */
    double heading(int pose);

    /** The cosine of a pose's heading. */
    double cos(int pose);

    /** The sine of a pose's heading. */
    double sin(int pose);

    /** Metres driven from the plan's start to a pose. */
    double arc(int pose);

    /** The heading's change for each metre of the step that ends at a pose, 1/m; zero for a turn on the spot. */
    double curvature(int pose);

    /** Whether the step that ends at a pose is driven backwards. Its arc, and its speed, are positive all the same. */
    default boolean reverses(int pose) {
        return false;
    }

    /** The highest speed still allowed at a pose. */
    double speed(int pose);

    /**
     * Seconds from the plan's start to a pose, at the speeds allowed so far. By default they are counted from the first
     * pose, and a turn on the spot takes none.
     */
    default double time(int pose) {
        double seconds = 0;
        for (int i = 1; i <= pose; i++) {
            double speeds = speed(i - 1) + speed(i);
            seconds += speeds > 0 ? 2 * (arc(i) - arc(i - 1)) / speeds : 0;
        }
        return seconds;
    }

    /**
     * Allows at most {@code speed} at a pose, which may be in the history. Returns false, and changes nothing, if the
     * robot cannot or may not be that slow there.
     */
    boolean limitSpeed(int pose, double speed);

    /** The x that the edge is steering for. */
    double targetX();

    /** The y that the edge is steering for. */
    double targetY();

    /** The mean rate, rad/s, at which the edge's steering brings a heading error down from one size to another. */
    double meanTurnRate(double fromError, double toError);
}
