package dev.sightline.planner.rrt;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import java.util.SplittableRandom;

/** Draws samples on the ways into a goal's heading: a turn of some radius, and then a straight. */
final class RunIn {
    /** The straight and the turn's radius are at most so many of the robot's least turning radii, or of its own radius if it pivots. */
    private static final double MOST_STRAIGHT = 3;

    private static final double MOST_RADIUS = 2.5;

    /** A sample leads its origin by up to so many of them. */
    private static final double MOST_LEAD = 2.5;

    /** Turns go back this far, rad: enough to come round from the goal's far side. */
    private static final double MOST_TURN = 1.5 * Math.PI;

    private RunIn() {}

    static Sample sample(Goal goal, double leastRadius, boolean backwards, SplittableRandom random) {
        var end = new Pose(goal.x(), goal.y(), goal.heading().orElseThrow().angle() + (backwards ? Math.PI : 0));
        double straight = leastRadius * random.nextDouble(MOST_STRAIGHT);
        double radius = leastRadius * random.nextDouble(1, MOST_RADIUS) * (random.nextBoolean() ? 1 : -1);
        // The square favours the last stretch, where the heading must be met.
        double share = random.nextDouble();
        double back = share * share * (straight + MOST_TURN * Math.abs(radius));
        Pose to = before(end, straight, radius, back);
        Pose from = before(end, straight, radius, back + leastRadius * random.nextDouble(1, MOST_LEAD));
        return new Sample(to.x(), to.y(), to.heading(), from.x(), from.y(), 0, Rewirer.Effort.LIGHT, backwards);
    }

    /** The pose some metres before the end. A positive radius turns left. */
    private static Pose before(Pose end, double straight, double radius, double metres) {
        double turn = -Math.max(0, metres - straight) / radius;
        return end.compose(
                new Pose(radius * Math.sin(turn) - Math.min(metres, straight), radius * (1 - Math.cos(turn)), turn));
    }
}
