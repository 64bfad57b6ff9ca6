package dev.sightline.perception.geometry;

import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surface;

/**
 * Arithmetic on pieces of outline, packed in arrays so that a query reads memory in order. A piece is all that lies
 * within a radius of a core: a disc has a point as its core, and a segment has no radius.
 */
final class OutlinePieces {
    static final int X = 0;
    static final int Y = 1;
    static final int RUN_X = 2;
    static final int RUN_Y = 3;
    static final int INVERSE_SQUARED_LENGTH = 4;
    static final int RADIUS = 5;
    static final int OWNER = 6;
    static final int STRIDE = 7;

    static final double[] NONE = {};

    private OutlinePieces() {}

    static double[] of(double x1, double y1, double x2, double y2, double radius, int owner) {
        double squared = (x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1);
        return new double[] {x1, y1, x2 - x1, y2 - y1, squared > 0 ? 1 / squared : 0, radius, owner};
    }

    static double distance(double[] p, int at, double x, double y) {
        double along = along(p, at, x, y);
        double dx = x - p[at + X] - along * p[at + RUN_X];
        double dy = y - p[at + Y] - along * p[at + RUN_Y];
        return Math.sqrt(dx * dx + dy * dy) - p[at + RADIUS];
    }

    static void describe(double[] p, int at, double x, double y, Surface into) {
        double along = along(p, at, x, y);
        into.set(
                x - p[at + X] - along * p[at + RUN_X],
                y - p[at + Y] - along * p[at + RUN_Y],
                p[at + RADIUS],
                along > 0 && along < 1);
    }

    static void trace(double[] p, Obstacles.Tracer into) {
        for (int at = 0; at < p.length; at += STRIDE) {
            into.surface(p[at + X], p[at + Y], p[at + X] + p[at + RUN_X], p[at + Y] + p[at + RUN_Y], p[at + RADIUS]);
        }
    }

    private static double along(double[] p, int at, double x, double y) {
        return toUnit(
                ((x - p[at + X]) * p[at + RUN_X] + (y - p[at + Y]) * p[at + RUN_Y]) * p[at + INVERSE_SQUARED_LENGTH]);
    }

    private static double toUnit(double value) {
        return value <= 0 ? 0 : value >= 1 ? 1 : value;
    }

    /** How far a ray from outside the piece goes before it meets it; infinite if it never does. */
    static double cast(double[] p, int at, double x, double y, double cos, double sin) {
        double ahead = (p[at + X] - x) * cos + (p[at + Y] - y) * sin;
        double aside = (p[at + Y] - y) * cos - (p[at + X] - x) * sin;
        double radius = p[at + RADIUS];
        if (radius > 0) {
            double chord = radius * radius - aside * aside;
            return chord >= 0 && ahead > 0 ? Math.max(0, ahead - Math.sqrt(chord)) : Double.POSITIVE_INFINITY;
        }
        // The slack keeps a ray from slipping through the corner between two segments.
        double share = -aside / (p[at + RUN_Y] * cos - p[at + RUN_X] * sin);
        double range = ahead + share * (p[at + RUN_X] * cos + p[at + RUN_Y] * sin);
        return share >= -1e-9 && share <= 1 + 1e-9 && range >= 0 ? range : Double.POSITIVE_INFINITY;
    }

    /** Whether a piece touches the triangle a, b, c, whose corners run anticlockwise. */
    static boolean touches(double[] p, int at, double ax, double ay, double bx, double by, double cx, double cy) {
        if (isBeyond(p, at, ax, ay, bx, by) || isBeyond(p, at, cx, cy, ax, ay) || isBeyond(p, at, bx, by, cx, cy)) {
            return false;
        }
        double x = p[at + X];
        double y = p[at + Y];
        double radius = p[at + RADIUS];
        if (radius == 0) {
            // The one separating axis that is left: the segment's own line.
            double a = p[at + RUN_X] * (ay - y) - p[at + RUN_Y] * (ax - x);
            double b = p[at + RUN_X] * (by - y) - p[at + RUN_Y] * (bx - x);
            double c = p[at + RUN_X] * (cy - y) - p[at + RUN_Y] * (cx - x);
            return !((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0));
        }
        boolean inside =
                left(ax, ay, bx, by, x, y) > 0 && left(bx, by, cx, cy, x, y) > 0 && left(cx, cy, ax, ay, x, y) > 0;
        return inside
                || isNear(ax, ay, bx, by, x, y, radius)
                || isNear(bx, by, cx, cy, x, y, radius)
                || isNear(cx, cy, ax, ay, x, y, radius);
    }

    /** Whether the whole piece is to the right of the line from a to b. */
    private static boolean isBeyond(double[] p, int at, double ax, double ay, double bx, double by) {
        double first = left(ax, ay, bx, by, p[at + X], p[at + Y]);
        double radius = p[at + RADIUS];
        return first < 0
                && first + (bx - ax) * p[at + RUN_Y] - (by - ay) * p[at + RUN_X] < 0
                && first * first > radius * radius * ((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    }

    static double left(double ax, double ay, double bx, double by, double x, double y) {
        return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    }

    private static boolean isNear(double ax, double ay, double bx, double by, double x, double y, double radius) {
        double squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
        double along = squared > 0 ? toUnit(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / squared) : 0;
        double dx = x - ax - along * (bx - ax);
        double dy = y - ay - along * (by - ay);
        return dx * dx + dy * dy <= radius * radius;
    }

    static boolean areEqualDiscs(double[] p, int at, int other) {
        return p[at + INVERSE_SQUARED_LENGTH] == 0
                && p[other + INVERSE_SQUARED_LENGTH] == 0
                && p[at + RADIUS] == p[other + RADIUS];
    }

    /** For equal discs: whether a square round (x, y) reaches across their bisector to the side of the first. */
    static boolean isNearerSomewhere(double[] p, int at, int other, double x, double y, double half) {
        double apartX = p[at + X] - p[other + X];
        double apartY = p[at + Y] - p[other + Y];
        return apartX * ((p[at + X] + p[other + X]) / 2 - x) + apartY * ((p[at + Y] + p[other + Y]) / 2 - y)
                < half * (Math.abs(apartX) + Math.abs(apartY));
    }

    /** Whether {@code list}, up to {@code end}, holds the piece. */
    static boolean holds(double[] list, int end, double[] p, int at) {
        for (int i = 0; i < end; i += STRIDE) {
            if (isSame(list, i, p, at)) {
                return true;
            }
        }
        return false;
    }

    static boolean isSame(double[] p, int at, double[] q, int other) {
        for (int field = 0; field < STRIDE; field++) {
            if (p[at + field] != q[other + field]) {
                return false;
            }
        }
        return true;
    }
}
