package dev.sightline.sim;

import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A run measured against the true world.
 *
 * @param trajectory the true motion, a row for each cycle
 * @param minClearance the least gap between the body and any obstacle, m; negative after a collision
 * @param blindArea what the body swept before the sensor had seen it, m^2
 * @param blindSpots the centres of the cells, {@link #BLIND_CELL} wide, that make up that area
 * @param hidden the hidden obstacles, in the scenario's order
 * @param movers all of the scenario's
 * @param contacts each first touch of a mover, in order of time
 */
public record Audit(
        Trajectory trajectory,
        double minClearance,
        double blindArea,
        List<Point> blindSpots,
        List<Sighting> hidden,
        List<MovingDisc> movers,
        List<Contact> contacts) {
    /** The spacing of the points at which blind area is measured, m. */
    public static final double BLIND_CELL = 0.02;

    /** A touch of a mover: when, where its centre was, and the robot's speed then, m/s. */
    public record Contact(double time, Point mover, double speed, boolean atFault) {}

    /** What a hidden obstacle is to this robot. */
    public enum Kind {
        SOLID,
        PIT,
        /** It passes under it, or rolls over it. */
        PASSABLE
    }

    /** A hidden obstacle, when a beam first hit it, and from when until when it is there, s. */
    public record Sighting(Shape shape, OptionalDouble time, double from, double until, Kind kind) {
        /** Of a solid obstacle. */
        public Sighting(Shape shape, OptionalDouble time, double from, double until) {
            this(shape, time, from, until, Kind.SOLID);
        }

        /** Of an obstacle that is always there. */
        public Sighting(Shape shape, OptionalDouble time) {
            this(shape, time, 0, Double.POSITIVE_INFINITY);
        }

        public boolean isTransient() {
            return from > 0 || Double.isFinite(until);
        }

        public boolean isThereAt(double when) {
            return when >= from && when < until;
        }
    }
}
