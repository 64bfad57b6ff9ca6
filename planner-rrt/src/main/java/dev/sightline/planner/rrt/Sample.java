package dev.sightline.planner.rrt;

/**
 * A place to grow towards.
 *
 * @param x the target's
 * @param y the target's
 * @param heading the target's; NaN if it is left to SetAngle
 * @param fromX where to look for the node to grow from
 * @param fromY the same
 * @param costWeight how much a node's own cost counts in that choice: zero explores, one improves
 * @param effort what to spend on wiring the new node
 * @param backwards whether it must be reached in reverse; its heading is then that of the motion
 */
record Sample(
        double x,
        double y,
        double heading,
        double fromX,
        double fromY,
        double costWeight,
        Rewirer.Effort effort,
        boolean backwards) {

    Sample(double x, double y, double heading, double fromX, double fromY, double costWeight, Rewirer.Effort effort) {
        this(x, y, heading, fromX, fromY, costWeight, effort, false);
    }
}
