package dev.sightline.planner.rrt;

import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Says when to stop improving a path: after a given number of tries, or else once it has converged. A path that is far from
 * the ideal is given more vain tries than one that has little left to gain.
 */
final class Budget {
    /** The most samples that improve a path, and what {@code persistence} multiplies, unless {@code iterations} is set. */
    private static final int USUAL_SAMPLES = 1000;

    private static final int USUAL_SHORTCUTS = 300;

    /** A try has paid if the cost has fallen by this share since the last that did. */
    private static final double WORTHWHILE = 0.002;

    /** So many tries in a row may be vain, if the cost is above the ideal by the share below; fewer with the square of it. */
    private static final int MOST_VAIN = 128;

    /** A sample seldom gains a few percent, and a shortcut often does. */
    private static final double SAMPLE_EXCESS = 0.11;

    private static final double SHORTCUT_EXCESS = 0.035;

    private final int most;
    private final double fullExcess;
    private final OptionalDouble ideal;
    private int tries;
    private int lastPaid;
    private double paidCost = Double.POSITIVE_INFINITY;

    private Budget(int most, double fullExcess, OptionalDouble ideal) {
        this.most = most;
        this.fullExcess = fullExcess;
        this.ideal = ideal;
    }

    static int samples(RrtStarSettings settings) {
        return Objects.requireNonNullElse(settings.iterations(), USUAL_SAMPLES);
    }

    /** {@code ideal} is about the least that a path can cost. Without it, every try is made. */
    static Budget forSamples(RrtStarSettings settings, OptionalDouble ideal) {
        return new Budget(samples(settings), SAMPLE_EXCESS, ideal);
    }

    static Budget forShortcuts(RrtStarSettings settings, OptionalDouble ideal) {
        Integer given = settings.shortcuts();
        return new Budget(
                given == null ? USUAL_SHORTCUTS : given,
                SHORTCUT_EXCESS,
                given == null ? ideal : OptionalDouble.empty());
    }

    /** Whether to try once more, given the best cost so far, which is infinite while there is no path. */
    boolean allows(double cost) {
        if (cost < (1 - WORTHWHILE) * paidCost) {
            paidCost = cost;
            lastPaid = tries;
        }
        return !hasConverged(cost) && tries++ < most;
    }

    private boolean hasConverged(double cost) {
        if (ideal.isEmpty() || Double.isInfinite(cost)) {
            return false;
        }
        double share = Math.max(0, Math.min(1, (1 - ideal.getAsDouble() / cost) / fullExcess));
        return tries - lastPaid >= MOST_VAIN * share * share;
    }
}
