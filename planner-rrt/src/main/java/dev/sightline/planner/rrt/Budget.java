package dev.sightline.planner.rrt;

import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Says when to stop improving a path: after a given number of tries, or else once it has converged. A path that is far from
 * the ideal is given more vain tries than one that has little left to gain.
 */
final class Budget {
    /** A try has paid if the cost has fallen by this share since the last that did. */
    private static final double WORTHWHILE = 0.002;

    /** The most samples that improve a path, and what {@code persistence} multiplies, unless {@code iterations} is set. */
    private static final int USUAL_SAMPLES = 1000;

    /**
     * How much a path is worth polishing. A sample seldom gains a few percent, and a shortcut often does.
     *
     * @param mostEdges that shortcuts may steer, which bounds their time: one that gains steers all the rest of the path anew
     */
    record Polish(Effort samples, Effort shortcuts, int mostEdges) {
        /** The robot has no path yet, or the settings say how long to search. */
        static final Polish FULL =
                new Polish(new Effort(USUAL_SAMPLES, 128, 0.11), new Effort(300, 128, 0.035), Integer.MAX_VALUE);

        /** The search starts from a path that was polished before. */
        static final Polish REPLAN = new Polish(FULL.samples.upTo(128), FULL.shortcuts, 400);

        /** The path is likely to be replaced before much of it is driven. */
        static final Polish PROVISIONAL = new Polish(new Effort(USUAL_SAMPLES, 16, 0.11), FULL.shortcuts, 160);
    }

    /**
     * How hard to try.
     *
     * @param mostVain so many tries in a row may be vain, if the cost is above the ideal by the share {@code fullExcess};
     *     fewer with the square of it
     */
    record Effort(int most, int mostVain, double fullExcess) {
        Effort upTo(int tries) {
            return new Effort(tries, mostVain, fullExcess);
        }
    }

    private final Effort effort;
    private final OptionalDouble ideal;
    private long edgesLeft;
    private int tries;
    private int lastPaid;
    private double paidCost = Double.POSITIVE_INFINITY;

    private Budget(Effort effort, OptionalDouble ideal, long edges) {
        edgesLeft = edges;
        this.effort = effort;
        this.ideal = ideal;
    }

    static int samples(RrtStarSettings settings) {
        return Objects.requireNonNullElse(settings.iterations(), USUAL_SAMPLES);
    }

    /** {@code ideal} is about the least that a path can cost. Without it, every try is made. */
    static Budget forSamples(RrtStarSettings settings, OptionalDouble ideal, Polish polish) {
        return new Budget(
                ideal.isPresent() ? polish.samples : polish.samples.upTo(samples(settings)), ideal, Long.MAX_VALUE);
    }

    static Budget forShortcuts(RrtStarSettings settings, OptionalDouble ideal, Polish polish) {
        Integer given = settings.shortcuts();
        return given == null
                ? new Budget(polish.shortcuts, ideal, polish.mostEdges)
                : new Budget(polish.shortcuts.upTo(given), OptionalDouble.empty(), Long.MAX_VALUE);
    }

    /** Notes that a try has steered some edges. */
    void spend(int edges) {
        edgesLeft -= edges;
    }

    /** Whether to try once more, given the best cost so far, which is infinite while there is no path. */
    boolean allows(double cost) {
        if (cost < (1 - WORTHWHILE) * paidCost) {
            paidCost = cost;
            lastPaid = tries;
        }
        return edgesLeft > 0 && !hasConverged(cost) && tries++ < effort.most();
    }

    private boolean hasConverged(double cost) {
        if (ideal.isEmpty() || Double.isInfinite(cost)) {
            return false;
        }
        double share = Math.max(0, Math.min(1, (1 - ideal.getAsDouble() / cost) / effort.fullExcess()));
        return tries - lastPaid >= effort.mostVain() * share * share;
    }
}
