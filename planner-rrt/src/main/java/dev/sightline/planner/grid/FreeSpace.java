package dev.sightline.planner.grid;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.function.Predicate;

/**
 * Where the robot's centre may be.
 *
 * @param keep the least distance from surfaces, m
 * @param comfort how much more than that still counts as near, m
 * @param ample the room from which {@code allows} is sure to hold, m; infinite if obstacles do not decide that
 * @param allows any further condition on a place and the heading there
 */
public record FreeSpace(Obstacles obstacles, double keep, double comfort, double ample, Predicate<Pose> allows) {
    private static final double[] HEADING_OFFSETS = {0, Math.PI / 16, -Math.PI / 16, Math.PI / 8, -Math.PI / 8};

    /** Halving a segment stops at this length, m. */
    private static final double FINEST = 0.02;

    /** Where the distance from obstacles is all that counts. */
    public FreeSpace(Obstacles obstacles, double keep, double comfort) {
        this(obstacles, keep, comfort, keep, pose -> true);
    }

    /** Whether a place may be passed in about a direction: a grid's moves lie 45 degrees apart, and a path's do not. */
    boolean allowsTowards(double x, double y, double room, double direction) {
        if (room >= ample) {
            return true;
        }
        for (double offset : HEADING_OFFSETS) {
            if (allows.test(new Pose(x, y, direction + offset))) {
                return true;
            }
        }
        return false;
    }

    /** The distance to the nearest surface, up to where it no longer matters. */
    public double room(double x, double y) {
        return obstacles.distance(x, y, keep + comfort);
    }

    /** Whether a surface all but cuts the line between two places. There is no room for one between near places. */
    public boolean hasWallBetween(Point a, Point b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        return dx * dx + dy * dy > 4 * keep * keep && !isOpen(a, b, keep / 4);
    }

    /** Whether a segment stays at least {@code needed} from every surface. */
    public boolean isOpen(Point a, Point b, double needed) {
        return isOpen(a.x(), a.y(), room(a.x(), a.y()), b.x(), b.y(), room(b.x(), b.y()), needed);
    }

    /** The same, given the room at both ends. */
    boolean isOpen(double ax, double ay, double roomA, double bx, double by, double roomB, double needed) {
        double least = Math.min(roomA, roomB);
        double squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
        if (least < needed || least * least - squared / 4 >= needed * needed || squared < FINEST * FINEST) {
            return least >= needed;
        }
        double x = (ax + bx) / 2;
        double y = (ay + by) / 2;
        double middle = room(x, y);
        return isOpen(ax, ay, roomA, x, y, middle, needed) && isOpen(x, y, middle, bx, by, roomB, needed);
    }
}
