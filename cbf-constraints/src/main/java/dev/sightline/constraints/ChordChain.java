package dev.sightline.constraints;

import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.SeenSpace;
import java.util.List;

/**
 * A stretch of the body's outline at one pose, as chords of a polygon drawn around it at some distance. A set of chords is
 * a bit mask.
 */
final class ChordChain {
    static final int MOST_CHORDS = Long.SIZE - 2;

    /** Seen space is sampled this finely along a chord, m. */
    private static final double SAMPLE_SPACING = 0.01;

    /** A chord that moves outwards by less than this, m, sweeps nothing. */
    private static final double GRAZING = 1e-4;

    /** A corner in the body's frame: a point of the core, and where it moves for each metre that the outline grows. */
    record Corner(double x, double y, double outX, double outY) {}

    private final int chords;
    private final Corner[] corners;

    // How far each chord moves outwards for each metre forwards, and at most for each radian to the left and right.
    private final double[] perMetre;
    private final double[] perLeftTurn;
    private final double[] perRightTurn;

    private final double[] x;
    private final double[] y;

    /** From corners that run anticlockwise. */
    ChordChain(List<Corner> along) {
        corners = along.toArray(Corner[]::new);
        chords = corners.length - 1;
        x = new double[corners.length];
        y = new double[corners.length];
        perMetre = new double[chords];
        perLeftTurn = new double[chords];
        perRightTurn = new double[chords];
        for (int chord = 0; chord < chords; chord++) {
            Corner a = corners[chord];
            Corner b = corners[chord + 1];
            boolean isSide = a.x() != b.x() || a.y() != b.y();
            double normal = isSide
                    ? Math.atan2(a.x() - b.x(), b.y() - a.y())
                    : Math.atan2(a.outX() - b.outX(), b.outY() - a.outY());
            double first = a.x() * Math.sin(normal) - a.y() * Math.cos(normal);
            double second = b.x() * Math.sin(normal) - b.y() * Math.cos(normal);
            perMetre[chord] = Math.cos(normal);
            perLeftTurn[chord] = Math.max(first, second);
            perRightTurn[chord] = -Math.min(first, second);
        }
    }

    /** The chords that move outwards in a step. All that the body newly sweeps passes through them. */
    long leading(double forwards, double turn) {
        long found = 0;
        double[] perTurn = turn > 0 ? perLeftTurn : perRightTurn;
        for (int chord = 0; chord < chords; chord++) {
            found |= forwards * perMetre[chord] + Math.abs(turn) * perTurn[chord] > GRAZING ? 1L << chord : 0;
        }
        return found;
    }

    /** Places some chords, at a distance from the core. */
    void place(long wanted, Branch branch, int pose, double distance) {
        double cos = branch.cos(pose);
        double sin = branch.sin(pose);
        for (long rest = wanted | wanted << 1; rest != 0; rest &= rest - 1) {
            int at = Long.numberOfTrailingZeros(rest);
            double ahead = corners[at].x() + distance * corners[at].outX();
            double aside = corners[at].y() + distance * corners[at].outY();
            x[at] = branch.x(pose) + ahead * cos - aside * sin;
            y[at] = branch.y(pose) + ahead * sin + aside * cos;
        }
    }

    /** Those of some chords that lie in seen space. */
    long inSeenSpace(long wanted, SeenSpace seen) {
        long found = 0;
        for (long rest = wanted; rest != 0; rest &= rest - 1) {
            int chord = Long.numberOfTrailingZeros(rest);
            double runX = x[chord + 1] - x[chord];
            double runY = y[chord + 1] - y[chord];
            int samples = (int) (Math.sqrt(runX * runX + runY * runY) / SAMPLE_SPACING) + 1;
            int sample = 0;
            while (sample <= samples
                    && seen.contains(x[chord] + sample * runX / samples, y[chord] + sample * runY / samples)) {
                sample++;
            }
            found |= sample > samples ? 1L << chord : 0;
        }
        return found;
    }

    /** Those of some chords that are inside a cone. */
    long framedBy(long wanted, SensorCone cone) {
        long inside = 0;
        for (long rest = wanted | wanted << 1; rest != 0; rest &= rest - 1) {
            int corner = Long.numberOfTrailingZeros(rest);
            inside |= cone.frames(x[corner], y[corner], 0) ? 1L << corner : 0;
        }
        return wanted & inside & inside >>> 1;
    }

    /** Those of some framed chords that no obstacle hides any part of. */
    long unoccluded(long framed, SensorCone cone, Obstacles obstacles) {
        long found = 0;
        for (long rest = framed; rest != 0; rest &= rest - 1) {
            int chord = Long.numberOfTrailingZeros(rest);
            if (!cone.losesChord(x[chord], y[chord], x[chord + 1], y[chord + 1])
                    && obstacles.isClear(cone.x(), cone.y(), x[chord], y[chord], x[chord + 1], y[chord + 1])) {
                found |= 1L << chord;
            }
        }
        return found;
    }
}
