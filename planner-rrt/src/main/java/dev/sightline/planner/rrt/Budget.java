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

    /** How much a path is worth polishing. A sample seldom gains a few percent, and a shortcut often does. */
    record Polish(Effort samples, Effort shortcuts) {
        /** The robot has no path yet. */
        static final Polish FIRST = new Polish(new Effort(USUAL_SAMPLES, 128, 0.11), new Effort(300, 128, 0.035));

        /** The search starts from a path that was polished before. */
        static final Polish REPLAN = new Polish(new Effort(300, 64, 0.11), FIRST.shortcuts);

        /** The path is likely to be replaced before much of it is driven. */
        static final Polish PROVISIONAL = new Polish(new Effort(USUAL_SAMPLES, 16, 0.11), new Effort(64, 32, 0.035));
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

    /** {@code ideal} is about the least that a path can cost. Without it, every try is made. */
    static Budget forSamples(RrtStarSettings settings, OptionalDouble ideal, Polish polish) {
        return new Budget(ideal.isPresent() ? polish.samples : polish.samples.upTo(samples(settings)), ideal);
    }

    static Budget forShortcuts(RrtStarSettings settings, OptionalDouble ideal, Polish polish) {
        Integer given = settings.shortcuts();
        return given == null
                ? new Budget((ideal.isPresent() ? polish : Polish.FIRST).shortcuts, ideal)
                : new Budget(polish.shortcuts.upTo(given), OptionalDouble.empty());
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
