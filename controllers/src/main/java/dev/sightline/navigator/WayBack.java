package dev.sightline.navigator;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Point;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The trip back to where a blockage cuts the straightest way of a leg. A robot that has searched along a wall stands at its far
 * end, but a door is likeliest where it first meant to pass. It leaves late, so that the place where it stands is watched too.
 */
final class WayBack {
    /** A place nearer than this, m, is watched from where the robot stands. */
    private static final double NEAR = 2;

    /** A drive is taken to be this much longer than the straight line. */
    private static final double WINDING = 1.3;

    /** Turning to leave and turning on the way, rad. */
    private static final double TURNS = 1.5 * Math.PI;

    /** Turning to the place, and to both sides of it, rad. */
    private static final double LOOK = 1.5 * Math.PI;

    private final Robot robot;
    private final Pose origin;

    /** {@code origin} is where the leg began. */
    WayBack(Robot robot, Pose origin) {
        this.robot = robot;
        this.origin = origin;
    }

    /** Where to go back to; empty if the robot is there. */
    Optional<Point> place(Blockage blockage, Pose from, Goal goal) {
        return likeliest(blockage.extent().stream(), origin, goal).filter(at -> from.distanceTo(at.x(), at.y()) > NEAR);
    }

    /** About how long it takes to get to a place and look at it, s. */
    double duration(Pose from, Point place) {
        return WINDING * from.distanceTo(place.x(), place.y()) / robot.maxSpeed()
                + robot.maxSpeed() / robot.maxAccel()
                + TURNS / robot.maxYawRate()
                + lookDuration();
    }

    double lookDuration() {
        return LOOK / robot.maxYawRate();
    }

    /** The place that would give the shortest way if it opened. */
    static Optional<Point> likeliest(Stream<Point> places, Pose from, Goal goal) {
        return places.min(Comparator.comparingDouble(
                at -> from.distanceTo(at.x(), at.y()) + Math.hypot(goal.x() - at.x(), goal.y() - at.y())));
    }
}
