package dev.sightline.report;

import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Scan;
import java.util.Arrays;

/** Collects points, and gives them back flat: x then y. */
final class Polyline {
    /** How far a drawn line may stray from the recorded one, m. */
    private static final double TOLERANCE = 0.008;

    private double[] xy = new double[64];
    private int end;

    /** The line that a trajectory follows. */
    static double[] along(Trajectory trajectory) {
        Polyline line = new Polyline();
        for (int row = 0; row < trajectory.size(); row++) {
            line.add(trajectory.x(row), trajectory.y(row));
        }
        return line.simplified();
    }

    /** The outline, anticlockwise, of what a scan saw to be free. An invalid beam cuts a slit in it. */
    static double[] around(Scan scan) {
        Polyline outline = new Polyline();
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = scan.clearRange(beam);
            outline.addBeam(scan, beam, Double.isNaN(range) ? scan.minRange() : Math.min(range, scan.maxRange()));
        }
        if (scan.minRange() == 0) {
            outline.add(scan.origin().x(), scan.origin().y());
        } else {
            for (int beam = scan.size() - 1; beam >= 0; beam--) {
                outline.addBeam(scan, beam, scan.minRange());
            }
        }
        return outline.simplified();
    }

    void add(double x, double y) {
        if (end == xy.length) {
            xy = Arrays.copyOf(xy, 2 * end);
        }
        xy[end++] = x;
        xy[end++] = y;
    }

    double[] points() {
        return Arrays.copyOf(xy, end);
    }

    private void addBeam(Scan scan, int beam, double range) {
        double angle = scan.origin().heading() + scan.bearing(beam);
        add(scan.origin().x() + range * Math.cos(angle), scan.origin().y() + range * Math.sin(angle));
    }

    /** Douglas and Peucker's algorithm, with a stack of the ends still to be reached in place of recursion. */
    private double[] simplified() {
        if (end <= 4) {
            return points();
        }
        Polyline kept = new Polyline();
        kept.add(xy[0], xy[1]);
        int[] pending = new int[end / 2];
        int top = 0;
        pending[0] = end - 2;
        int from = 0;
        while (top >= 0) {
            int farthest = farthestBetween(from, pending[top]);
            if (farthest < 0) {
                from = pending[top--];
                kept.add(xy[from], xy[from + 1]);
            } else {
                pending[++top] = farthest;
            }
        }
        return kept.points();
    }

    /** The point that lies farthest from the segment between two others, or -1 if all are within the tolerance. */
    private int farthestBetween(int from, int to) {
        double dx = xy[to] - xy[from];
        double dy = xy[to + 1] - xy[from + 1];
        double lengthSquared = dx * dx + dy * dy;
        double worst = TOLERANCE * TOLERANCE;
        int farthest = -1;
        for (int i = from + 2; i < to; i += 2) {
            double px = xy[i] - xy[from];
            double py = xy[i + 1] - xy[from + 1];
            double share = lengthSquared == 0 ? 0 : Math.max(0, Math.min(1, (px * dx + py * dy) / lengthSquared));
            double gapSquared = (px - share * dx) * (px - share * dx) + (py - share * dy) * (py - share * dy);
            if (gapSquared > worst) {
                worst = gapSquared;
                farthest = i;
            }
        }
        return farthest;
    }
}
