package dev.sightline.campaign.results;

import java.util.Locale;
import org.hipparchus.distribution.continuous.BetaDistribution;

/**
 * {@code count} of {@code total}, with the exact two-sided 95% interval of the chance behind it (Clopper and Pearson,
 * 1934).
 */
public record Proportion(int count, int total, double low, double high) {
    private static final double TAIL = 0.025;

    /** The total must be above zero. */
    public static Proportion of(int count, int total) {
        return new Proportion(
                count,
                total,
                count == 0 ? 0 : quantile(count, total - count + 1, TAIL),
                count == total ? 1 : quantile(count + 1, total - count, 1 - TAIL));
    }

    private static double quantile(int alpha, int beta, double chance) {
        return new BetaDistribution(alpha, beta).inverseCumulativeProbability(chance);
    }

    public double share() {
        return (double) count / total;
    }

    /** Such as {@code 5/100 (1.6-11.3%)} or {@code 0/100 (below 3.6%)}. */
    @Override
    public String toString() {
        String interval = count == 0
                ? "below " + percent(high)
                : count == total ? "above " + percent(low) : percent(low) + "-" + percent(high);
        return count + "/" + total + " (" + interval + "%)";
    }

    /** With as many decimals as it takes not to round to none or all. */
    private static String percent(double share) {
        double edge = 100 * Math.min(share, 1 - share);
        int decimals = edge >= 1 ? 1 : 1 + (int) Math.ceil(-Math.log10(edge));
        return String.format(Locale.ROOT, "%." + decimals + "f", 100 * share);
    }
}
