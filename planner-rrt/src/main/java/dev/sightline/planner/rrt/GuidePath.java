package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.world.Point;
import dev.sightline.planner.grid.FreeSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A line to sample along, as evenly spaced points, with how far along it the tree has come. */
final class GuidePath {
    /** Metres between points. */
    static final double SPACING = 0.1;

    /** The direction at a point is taken over this many points to each side. */
    private static final int SMOOTHING = 3;

    /** One node can advance the tree by at most so many points: 4 m, more than an edge is by default. */
    private static final int MAX_ADVANCE = 40;

    private final double[] x;
    private final double[] y;
    private final double[] heading;
    private final double[] room;
    private final double tautLength;
    private int reached;

    GuidePath(List<Point> corners, FreeSpace space) {
        List<Point> points = resample(corners);
        x = points.stream().mapToDouble(Point::x).toArray();
        y = points.stream().mapToDouble(Point::y).toArray();
        heading = new double[x.length];
        room = new double[x.length];
        double lastX = 0;
        double lastY = 0;
        for (int i = 0; i < x.length; i++) {
            int behind = Math.max(0, i - SMOOTHING);
            int ahead = Math.min(x.length - 1, i + SMOOTHING);
            double dx = x[ahead] - x[behind];
            double dy = y[ahead] - y[behind];
            // Most points lie on a straight, and an arctangent is dear.
            boolean isStraight = i > 0 && Math.abs(dx - lastX) + Math.abs(dy - lastY) < 1e-9;
            heading[i] = isStraight ? heading[i - 1] : Math.atan2(dy, dx);
            lastX = dx;
            lastY = dy;
            room[i] = space.room(x[i], y[i]);
        }
        double turning = IntStream.range(1, x.length)
                .mapToDouble(i -> Math.abs(Angles.wrap(heading[i] - heading[i - 1])))
                .sum();
        tautLength = Math.max(
                Math.hypot(x[x.length - 1] - x[0], y[y.length - 1] - y[0]), length() - space.comfort() * turning);
    }

    private static List<Point> resample(List<Point> corners) {
        List<Point> points = new ArrayList<>();
        double next = 0;
        for (int i = 1; i < corners.size(); i++) {
            Point a = corners.get(i - 1);
            Point b = corners.get(i);
            double length = Math.hypot(b.x() - a.x(), b.y() - a.y());
            for (; next < length; next += SPACING) {
                points.add(new Point(a.x() + (b.x() - a.x()) * next / length, a.y() + (b.y() - a.y()) * next / length));
            }
            next -= length;
        }
        points.add(corners.get(corners.size() - 1));
        return points;
    }

    /** About how long it would be without its comfort, m: pulled that much nearer to each obstacle that it turns round. */
    double tautLength() {
        return tautLength;
    }

    /** Metres from end to end. */
    double length() {
        return (size() - 1) * SPACING;
    }

    int size() {
        return x.length;
    }

    double x(int point) {
        return x[point];
    }

    double y(int point) {
        return y[point];
    }

    Point point(int point) {
        return new Point(x[point], y[point]);
    }

    double heading(int point) {
        return heading[point];
    }

    /** The distance from a point to the nearest surface, up to where it no longer matters. */
    double room(int point) {
        return room[point];
    }

    /** The farthest point that a node has come beside. */
    int reached() {
        return reached;
    }

    /** Notes a new node. */
    void notice(double nodeX, double nodeY) {
        reached = beside(nodeX, nodeY, reached);
    }

    /** The farthest point that a place is beside, with no wall between them; {@code from} if it is beside none after that. */
    int beside(double atX, double atY, int from) {
        for (int point = Math.min(x.length - 1, reached + MAX_ADVANCE);
                point > Math.max(from, reached - MAX_ADVANCE);
                point--) {
            double dx = atX - x[point];
            double dy = atY - y[point];
            if (dx * dx + dy * dy < room[point] * room[point] / 2) {
                return point;
            }
        }
        return from;
    }
}
