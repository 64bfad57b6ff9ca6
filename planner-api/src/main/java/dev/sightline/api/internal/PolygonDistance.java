package dev.sightline.api.internal;

import dev.sightline.api.model.Footprint;
import java.util.stream.IntStream;

/** Exact distances from a polygonal footprint, in its own frame. Each call leaves the nearest pair of points behind. */
final class PolygonDistance {
    /** Crossing outlines overlap by at least this, m, so that the sign tells. */
    private static final double LEAST_OVERLAP = 1e-9;

    private final double[] x;
    private final double[] y;

    private double bodyX;
    private double bodyY;
    private double otherX;
    private double otherY;
    private boolean flat;

    PolygonDistance(Footprint body) {
        int corners = body.corners();
        x = IntStream.rangeClosed(0, corners)
                .mapToDouble(i -> corners == 0 ? 0 : body.x(i % corners))
                .toArray();
        y = IntStream.rangeClosed(0, corners)
                .mapToDouble(i -> corners == 0 ? 0 : body.y(i % corners))
                .toArray();
    }

    /** From the other's nearest point to the body's. */
    double dx() {
        return bodyX - otherX;
    }

    double dy() {
        return bodyY - otherY;
    }

    /** The cross product of the body's nearest point with that offset. */
    double moment() {
        return bodyX * dy() - bodyY * dx();
    }

    /** Whether one of the two points is inside a side, along which it slides. */
    boolean isFlat() {
        return flat;
    }

    /** Negative inside. */
    double toPoint(double px, double py) {
        double least = Double.POSITIVE_INFINITY;
        boolean inside = false;
        for (int i = 0; i + 1 < x.length; i++) {
            double along = along(x[i], y[i], x[i + 1], y[i + 1], px, py);
            double nearX = x[i] + along * (x[i + 1] - x[i]);
            double nearY = y[i] + along * (y[i + 1] - y[i]);
            least = keepIfNearer(least, nearX, nearY, px, py, along);
            inside ^= (y[i] > py) != (y[i + 1] > py)
                    && (left(x[i], y[i], x[i + 1], y[i + 1], px, py) > 0) == (y[i + 1] > y[i]);
        }
        return inside ? -Math.sqrt(least) : Math.sqrt(least);
    }

    /** Negative if the segment is inside, or crosses the outline. */
    double toSegment(double ax, double ay, double bx, double by) {
        double toA = toPoint(ax, ay);
        double toEnd = toPoint(bx, by) <= toA ? toPoint(bx, by) : toPoint(ax, ay);
        if (toEnd < 0) {
            return toEnd;
        }
        double least = toEnd * toEnd;
        boolean crosses = false;
        for (int i = 0; i + 1 < x.length; i++) {
            double along = along(ax, ay, bx, by, x[i], y[i]);
            least = keepIfNearer(least, x[i], y[i], ax + along * (bx - ax), ay + along * (by - ay), along);
            crosses |= (left(ax, ay, bx, by, x[i], y[i]) > 0) != (left(ax, ay, bx, by, x[i + 1], y[i + 1]) > 0)
                    && left(x[i], y[i], x[i + 1], y[i + 1], ax, ay) * left(x[i], y[i], x[i + 1], y[i + 1], bx, by) < 0;
        }
        return crosses ? -Math.max(LEAST_OVERLAP, Math.sqrt(least)) : Math.sqrt(least);
    }

    private double keepIfNearer(double leastSquared, double ownX, double ownY, double px, double py, double along) {
        double squared = (ownX - px) * (ownX - px) + (ownY - py) * (ownY - py);
        if (squared >= leastSquared) {
            return leastSquared;
        }
        bodyX = ownX;
        bodyY = ownY;
        otherX = px;
        otherY = py;
        flat = along > 0 && along < 1;
        return squared;
    }

    /** The share of the way from a to b at which the segment is nearest to p. */
    private static double along(double ax, double ay, double bx, double by, double px, double py) {
        double dot = (px - ax) * (bx - ax) + (py - ay) * (by - ay);
        double squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
        return dot <= 0 ? 0 : dot >= squared ? 1 : dot / squared;
    }

    private static double left(double ax, double ay, double bx, double by, double px, double py) {
        return (bx - ax) * (py - ay) - (by - ay) * (px - ax);
    }
}
