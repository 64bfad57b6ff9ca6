package dev.sightline.perception;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.List;

/**
 * Neighbouring hits of one scan that could be one object.
 *
 * @param points anticlockwise, as the sensor sees them
 * @param firstIsEdge whether the object ends at the first point, and does not go on behind something or out of view
 * @param lastIsEdge likewise
 */
record Cluster(Scan scan, int firstBeam, int lastBeam, List<Point> points, boolean firstIsEdge, boolean lastIsEdge) {
    /** Gauss-Newton steps of the fit. */
    private static final int STEPS = 4;

    /** Fewer hits, or a narrower row of them, m, may be strays or something that slipped between earlier beams. */
    private static final int LEAST_POINTS = 3;

    private static final double LEAST_WIDTH = 0.06;

    /** A fitted centre, and its standard deviation in the direction in which it is least sure, m. */
    record Fit(Point centre, double deviation) {}

    double width() {
        return Math.sqrt(Detections.squaredDistance(points.get(0), points.get(points.size() - 1)));
    }

    boolean isSubstantial() {
        return points.size() >= LEAST_POINTS && width() >= LEAST_WIDTH;
    }

    boolean isWhole() {
        return firstIsEdge && lastIsEdge;
    }

    Point middle() {
        return points.get(points.size() / 2);
    }

    double range() {
        return rangeOf(middle());
    }

    private double rangeOf(Point point) {
        return scan.origin().distanceTo(point.x(), point.y());
    }

    /** Of the disc that fills the same angle 2a from the same range d: r = d sin a / (1 - sin a). */
    double radius() {
        double sin = Math.sin(Math.min(1, (lastBeam - firstBeam + 1) * scan.bearingStep() / 2));
        return Math.min(range() * sin / (1 - sin), width() + range() * scan.bearingStep());
    }

    /** The least-squares centre of a disc of a given radius, for points that are off by {@code scatter} metres. */
    Fit fit(double radius, double scatter) {
        Point guess = guess(radius);
        // The guess is trusted to half a radius, which settles what a short arc leaves open.
        double prior = 4 * scatter * scatter / (radius * radius);
        double x = guess.x();
        double y = guess.y();
        double weakest = prior;
        for (int step = 0; step < STEPS; step++) {
            double xx = prior;
            double xy = 0;
            double yy = prior;
            double pullX = prior * (guess.x() - x);
            double pullY = prior * (guess.y() - y);
            for (Point point : points) {
                double distance =
                        Math.sqrt((point.x() - x) * (point.x() - x) + (point.y() - y) * (point.y() - y)) + 1e-9;
                double cos = (point.x() - x) / distance;
                double sin = (point.y() - y) / distance;
                xx += cos * cos;
                xy += cos * sin;
                yy += sin * sin;
                pullX += cos * (distance - radius);
                pullY += sin * (distance - radius);
            }
            double determinant = xx * yy - xy * xy;
            double dx = (yy * pullX - xy * pullY) / determinant;
            double dy = (xx * pullY - xy * pullX) / determinant;
            double share = Math.min(1, radius / STEPS / (Math.sqrt(dx * dx + dy * dy) + 1e-9));
            x += share * dx;
            y += share * dy;
            weakest = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        }
        return new Fit(new Point(x, y), scatter / Math.sqrt(weakest));
    }

    /** Behind the middle; or, if only one edge shows, where the disc touches that edge's beam. */
    private Point guess(double radius) {
        double distance = range() + radius;
        double bearing = (scan.bearing(firstBeam) + scan.bearing(lastBeam)) / 2;
        if (firstIsEdge != lastIsEdge) {
            distance = Math.hypot(rangeOf(points.get(firstIsEdge ? 0 : points.size() - 1)), radius);
            double half = Math.asin(radius / distance);
            bearing = firstIsEdge ? scan.bearing(firstBeam) + half : scan.bearing(lastBeam) - half;
        }
        Pose centre = scan.origin().compose(new Pose(distance * Math.cos(bearing), distance * Math.sin(bearing), 0));
        return new Point(centre.x(), centre.y());
    }
}
