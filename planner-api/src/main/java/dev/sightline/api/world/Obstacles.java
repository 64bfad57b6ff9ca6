package dev.sightline.api.world;

import java.util.function.Consumer;

/**
 * The surfaces of known and detected obstacles, and the walls of the bounds. Each is a disc or a line segment; a
 * polygon or a map is its outline. Queries allocate nothing once their area has been visited.
 */
public interface Obstacles {
    /** The walls. */
    Bounds bounds();

    /** The distance from a point to the nearest surface, or {@code limit} if that is less. Negative inside a disc. */
    double distance(double x, double y, double limit);

    /** Describes the nearest surface in {@code into}; false if there is none within {@code limit}. */
    boolean nearest(double x, double y, double limit, Surface into);

    /** Describes each surface within {@code limit} in {@code scratch} and hands it to {@code action}. */
    void forEachWithin(double x, double y, double limit, Surface scratch, Consumer<Surface> action);

    /**
     * Hands over every surface within {@code limit} of a point whole, some of them twice, and perhaps some farther
     * ones. Sightline's own obstacles all support it.
     */
    default void trace(double x, double y, double limit, Tracer into) {
        throw new UnsupportedOperationException(
                getClass().getName() + " cannot trace its surfaces, which a footprint needs");
    }

    /** Takes surfaces. */
    @FunctionalInterface
    interface Tracer {
        /** All that lies within a radius of the segment from a to b. For a disc, a is b. */
        void surface(double ax, double ay, double bx, double by, double radius);
    }

    /** Whether no surface touches the triangle a, b, c. */
    boolean isClear(double ax, double ay, double bx, double by, double cx, double cy);
}
