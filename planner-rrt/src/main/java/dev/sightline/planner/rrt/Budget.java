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

    // A sample seldom gains a few percent, and a shortcut often does.
    private static final Effort SAMPLES = new Effort(USUAL_SAMPLES, 128, 0.11);
    private static final Effort SHORTCUTS = new Effort(300, 128, 0.035);
    private static final Effort PROVISIONAL_SAMPLES = new Effort(USUAL_SAMPLES, 16, SAMPLES.fullExcess());
    private static final Effort PROVISIONAL_SHORTCUTS = new Effort(64, 32, SHORTCUTS.fullExcess());

    /**
     * How hard to try.
     *
     * @param mostVain so many tries in a row may be vain, if the cost is above the ideal by the share {@code fullExcess};
     *     fewer with the square of it
     */
    private record Effort(int most, int mostVain, double fullExcess) {
        Effort upTo(int tries) {
            return new Effort(tries, mostVain, fullExcess);
        }
    }

    private final Effort effort;
    private final OptionalDouble ideal;
    private int tries;
    private int lastPaid;
    private double paidCost = Double.POSITIVE_INFINITY;

    private Budget(Effort effort, OptionalDouble ideal) {
        this.effort = effort;
        this.ideal = ideal;
    }

    static int samples(RrtStarSettings settings) {
        return Objects.requireNonNullElse(settings.iterations(), USUAL_SAMPLES);
    }

    /**
     * {@code ideal} is about the least that a path can cost. Without it, every try is made. A provisional path is likely to
     * be replaced before much of it is driven.
     */
    static Budget forSamples(RrtStarSettings settings, OptionalDouble ideal, boolean isProvisional) {
        return new Budget(
                isProvisional && ideal.isPresent() ? PROVISIONAL_SAMPLES : SAMPLES.upTo(samples(settings)), ideal);
    }

    static Budget forShortcuts(RrtStarSettings settings, OptionalDouble ideal, boolean isProvisional) {
        Integer given = settings.shortcuts();
        return given == null
                ? new Budget(isProvisional && ideal.isPresent() ? PROVISIONAL_SHORTCUTS : SHORTCUTS, ideal)
                : new Budget(SHORTCUTS.upTo(given), OptionalDouble.empty());
    }

    /** Whether to try once more, given the best cost so far, which is infinite while there is no path. */
    boolean allows(double cost) {
        if (cost < (1 - WORTHWHILE) * paidCost) {
            paidCost = cost;
            lastPaid = tries;
        }
        return !hasConverged(cost) && tries++ < effort.most();
    }

    private boolean hasConverged(double cost) {
        if (ideal.isEmpty() || Double.isInfinite(cost)) {
            return false;
        }
        double share = Math.max(0, Math.min(1, (1 - ideal.getAsDouble() / cost) / effort.fullExcess()));
        return tries - lastPaid >= effort.mostVain() * share * share;
    }
}
