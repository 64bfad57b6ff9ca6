package dev.sightline.constraints;

import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where a walker can stand wholly hidden from a sensor, and be nearest to stepping out. Whoever comes out of a shadow
 * crosses its edge, so those places touch the ray past a silhouette, as near to the corner as the walker's body fits.
 */
final class HidingPlaces {
    /** The view is cut into so many sectors. */
    private static final int SECTORS = 180;

    private static final double SECTOR = 2 * Math.PI / SECTORS;

    /** Places along a shadow's edge are tried this far apart, m. */
    private static final double STEP = 0.04;

    /** The walker may overlap a surface by this much, m, which covers the width of detected points and their noise. */
    private static final double SQUEEZE = 0.03;

    private static final double[] COS = IntStream.range(0, SECTORS)
            .mapToDouble(ray -> Math.cos(ray * SECTOR))
            .toArray();
    private static final double[] SIN = IntStream.range(0, SECTORS)
            .mapToDouble(ray -> Math.sin(ray * SECTOR))
            .toArray();

    private final double walkerRadius;
    private final double reach;

    /** How far each ray gets. */
    private final double[] depth = new double[SECTORS];

    /** For places within {@code reach} of the sensor. */
    HidingPlaces(double walkerRadius, double reach) {
        this.reach = reach;
        this.walkerRadius = walkerRadius;
    }

    /** The walker's centre in each place . */
    List<Point> from(double x, double y, Obstacles obstacles) {
        Arrays.fill(depth, reach + walkerRadius);
        obstacles.trace(x, y, reach, (ax, ay, bx, by, radius) -> shade(ax - x, ay - y, bx - x, by - y, radius));
        List<Point> places = new ArrayList<>();
        for (int ray = 0; ray < SECTORS; ray++) {
            for (int side = -1; side <= 1; side += 2) {
                for (double along = depthOf(ray + side); along + walkerRadius / 2 < depth[ray]; along += STEP) {
                    double px = x + along * COS[ray] - side * walkerRadius * SIN[ray];
                    double py = y + along * SIN[ray] + side * walkerRadius * COS[ray];
                    if (isHidden(ray, side, along)
                            && obstacles.distance(px, py, walkerRadius) >= walkerRadius - SQUEEZE) {
                        places.add(new Point(px, py));
                        break;
                    }
                }
            }
        }
        return places;
    }

    private double depthOf(int ray) {
        return depth[Math.floorMod(ray, SECTORS)];
    }

    /** A shadow hides nobody if it is narrower than three quarters of the walker, or lies behind them. */
    private boolean isHidden(int ray, int side, double along) {
        return depthOf(ray + side * (int) (Math.atan2(1.5 * walkerRadius, along) / SECTOR)) <= along + walkerRadius;
    }

    /** Shortens the rays that a surface stops. A detected point stops the nearest ray, so that a row of them is a wall. */
    private void shade(double ax, double ay, double bx, double by, double radius) {
        double from = Math.atan2(ay, ax);
        if (ax == bx && ay == by) {
            double range = Math.sqrt(ax * ax + ay * ay);
            double half = radius < range ? Math.asin(radius / range) : 0;
            for (long ray = Math.round((from - half) / SECTOR); ray <= Math.round((from + half) / SECTOR); ray++) {
                int at = Math.floorMod(ray, SECTORS);
                double aside = ay * COS[at] - ax * SIN[at];
                stop(at, ax * COS[at] + ay * SIN[at] - Math.sqrt(Math.max(0, radius * radius - aside * aside)));
            }
            return;
        }
        double span = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
        for (int ray = (int) Math.ceil((from + Math.min(0, span)) / SECTOR);
                ray * SECTOR <= from + Math.max(0, span);
                ray++) {
            int at = Math.floorMod(ray, SECTORS);
            stop(at, (ax * by - ay * bx) / (COS[at] * (by - ay) - SIN[at] * (bx - ax)));
        }
    }

    private void stop(int ray, double range) {
        depth[ray] = range >= 0 && range < depth[ray] ? range : depth[ray];
    }
}
