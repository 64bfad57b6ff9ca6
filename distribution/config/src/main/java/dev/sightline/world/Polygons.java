package dev.sightline.world;

import dev.sightline.api.SetupException;
import dev.sightline.api.world.Point;
import dev.sightline.input.Numbers;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;

/** Checks that points make a simple polygon. */
public final class Polygons {
    /** The most corners of one polygon. */
    public static final int MAX_CORNERS = 5000;

    private Polygons() {}

    /** The corners, without repeats in a row or a last one that only closes the ring. */
    public static List<Point> corners(List<List<Double>> points, String key) {
        List<Point> corners = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            List<Double> pair = points.get(i);
            if (pair.size() != 2) {
                throw new SetupException(
                        "expected [x, y] as " + key + "[" + i + "], but found " + pair.size() + " numbers");
            }
            Point corner = new Point(pair.get(0), pair.get(1));
            if (corners.isEmpty() || !corner.equals(corners.get(corners.size() - 1))) {
                corners.add(corner);
            }
        }
        boolean closed = corners.size() > 1 && corners.get(0).equals(corners.get(corners.size() - 1));
        return closed ? corners.subList(0, corners.size() - 1) : corners;
    }

    public static void check(List<Point> corners, int most) {
        int count = corners.size();
        if (count < 3 || count > most) {
            throw new SetupException("expected 3 to " + most + " different corners, but found " + count);
        }
        Point first = corners.get(0);
        if (corners.stream().allMatch(corner -> cross(first, corners.get(1), corner) == 0)) {
            throw new SetupException("the polygon has no area: its corners lie on one line");
        }
        for (int i = 0; i < count; i++) {
            Point a = corners.get(i);
            Point b = corners.get((i + 1) % count);
            // Neighbouring sides share a corner, and the last side neighbours the first.
            for (int j = i + 2; j < (i == 0 ? count - 1 : count); j++) {
                Point c = corners.get(j);
                Point d = corners.get((j + 1) % count);
                if (overlap(a.x(), b.x(), c.x(), d.x())
                        && Line2D.linesIntersect(a.x(), a.y(), b.x(), b.y(), c.x(), c.y(), d.x(), d.y())) {
                    throw new SetupException("the polygon crosses itself: the side " + show(a) + " to " + show(b)
                            + " meets the side " + show(c) + " to " + show(d) + "; list the corners in order round it");
                }
            }
        }
    }

    private static boolean overlap(double a, double b, double c, double d) {
        return Math.max(a, b) >= Math.min(c, d) && Math.max(c, d) >= Math.min(a, b);
    }

    private static double cross(Point a, Point b, Point c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    private static String show(Point point) {
        return "[" + Numbers.brief(point.x()) + ", " + Numbers.brief(point.y()) + "]";
    }
}
