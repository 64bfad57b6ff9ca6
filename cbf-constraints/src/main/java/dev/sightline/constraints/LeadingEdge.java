package dev.sightline.constraints;

import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.SeenSpace;

/**
 * The front half of the body's outline at one pose, as chords of a polygon drawn around it. All that the body newly
 * sweeps passes through it. A set of chords is a bit mask.
 */
final class LeadingEdge {
    private static final int FEWEST_CHORDS = 8;
    private static final int MOST_CHORDS = 30;

    /** Seen space is sampled this finely along a chord, m. */
    private static final double SAMPLE_SPACING = 0.01;

    private final int chords;
    private final double growth;
    private final double[] forward;
    private final double[] leftward;
    private final double[] x;
    private final double[] y;
    private double centreX;
    private double centreY;

    /** Chords are short enough to fit in half the view, seen from the body's centre. */
    LeadingEdge(double halfView) {
        chords = Math.max(FEWEST_CHORDS, Math.min(MOST_CHORDS, (int) Math.ceil(Math.PI / halfView)));
        growth = 1 / Math.cos(Math.PI / chords / 2);
        forward = new double[chords + 1];
        leftward = new double[chords + 1];
        x = new double[chords + 1];
        y = new double[chords + 1];
        for (int corner = 0; corner <= chords; corner++) {
            forward[corner] = Math.sin(Math.PI * corner / chords) * growth;
            leftward[corner] = -Math.cos(Math.PI * corner / chords) * growth;
        }
    }

    /** How much farther from the centre the corners are than the outline. */
    double growth() {
        return growth;
    }

    int allChords() {
        return (1 << chords) - 1;
    }

    void place(Branch branch, int pose, double radius) {
        centreX = branch.x(pose);
        centreY = branch.y(pose);
        double cos = radius * branch.cos(pose);
        double sin = radius * branch.sin(pose);
        for (int corner = 0; corner <= chords; corner++) {
            x[corner] = centreX + forward[corner] * cos - leftward[corner] * sin;
            y[corner] = centreY + forward[corner] * sin + leftward[corner] * cos;
        }
    }

    /** Those of some chords that lie in seen space when their distance from the centre is scaled. */
    int inSeenSpace(int wanted, SeenSpace seen, double scale) {
        int found = 0;
        int samples =
                (int) (Math.sqrt((x[1] - x[0]) * (x[1] - x[0]) + (y[1] - y[0]) * (y[1] - y[0])) / SAMPLE_SPACING) + 1;
        for (int rest = wanted; rest != 0; rest &= rest - 1) {
            int chord = Integer.numberOfTrailingZeros(rest);
            double fromX = centreX + scale * (x[chord] - centreX);
            double fromY = centreY + scale * (y[chord] - centreY);
            double stepX = scale * (x[chord + 1] - x[chord]) / samples;
            double stepY = scale * (y[chord + 1] - y[chord]) / samples;
            int sample = 0;
            while (sample <= samples && seen.contains(fromX + sample * stepX, fromY + sample * stepY)) {
                sample++;
            }
            found |= sample > samples ? 1 << chord : 0;
        }
        return found;
    }

    /** Those of some chords that are inside a cone. */
    int framedBy(int wanted, SensorCone cone) {
        int corners = 0;
        for (int rest = wanted | wanted << 1; rest != 0; rest &= rest - 1) {
            int corner = Integer.numberOfTrailingZeros(rest);
            corners |= cone.frames(x[corner], y[corner], 0) ? 1 << corner : 0;
        }
        return wanted & corners & corners >>> 1;
    }

    /** Those of some framed chords that no obstacle hides any part of. */
    int unoccluded(int framed, SensorCone cone, Obstacles obstacles) {
        int found = 0;
        for (int rest = framed; rest != 0; rest &= rest - 1) {
            int chord = Integer.numberOfTrailingZeros(rest);
            if (!cone.losesChord(x[chord], y[chord], x[chord + 1], y[chord + 1])
                    && obstacles.isClear(cone.x(), cone.y(), x[chord], y[chord], x[chord + 1], y[chord + 1])) {
                found |= 1 << chord;
            }
        }
        return found;
    }
}
