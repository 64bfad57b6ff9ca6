package dev.sightline.api.world;

/**
 * Where nothing can be hidden: the start disc and all that the sensor has seen to be free. It never overstates, so
 * it shrinks as odometry drifts. A known obstacle that the sensor cannot see may lie in it, so consult
 * {@link Obstacles} too.
 */
public interface SeenSpace {
    /** Whether a point is in seen space. */
    boolean contains(double x, double y);

    /** The distance from a point to the nearest unseen one, or {@code limit} if that is less. */
    double depth(double x, double y, double limit);
}
