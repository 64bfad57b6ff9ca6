package dev.sightline.soak;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * How a soak went.
 *
 * @param minClearance the least true gap between the body and any obstacle, m
 * @param cutShort why it ended early
 */
public record SoakResult(List<SoakPeriod> periods, double minClearance, Optional<String> cutShort) {
    private static final double LEAST_SHARE_REACHED = 0.995;

    /** The last period's heap and cycle time may be this many times the second's. The first is the warm-up. */
    private static final double MOST_GROWTH = 1.2;

    public int reached() {
        return periods.stream().mapToInt(SoakPeriod::reached).sum();
    }

    public int reachable() {
        return reached() + periods.stream().mapToInt(SoakPeriod::missed).sum();
    }

    private double growth(ToDoubleFunction<SoakPeriod> figure) {
        return figure.applyAsDouble(periods.get(periods.size() - 1)) / figure.applyAsDouble(periods.get(1));
    }

    public boolean hasPassed() {
        return cutShort.isEmpty()
                && reached() > 0
                && reached() >= LEAST_SHARE_REACHED * reachable()
                && growth(SoakPeriod::heapMegabytes) <= MOST_GROWTH
                && growth(SoakPeriod::cycleMillis) <= MOST_GROWTH;
    }

    /** One line. */
    public String verdict() {
        return cutShort.map("failed: "::concat)
                .orElseGet(() -> String.format(
                        Locale.ROOT,
                        "%s: no contact (least clearance %.3f m); %d of %d reachable goals reached; from the second period to the last, heap %+.0f%% and cycle time %+.0f%%",
                        hasPassed() ? "passed" : "failed",
                        minClearance,
                        reached(),
                        reachable(),
                        100 * (growth(SoakPeriod::heapMegabytes) - 1),
                        100 * (growth(SoakPeriod::cycleMillis) - 1)));
    }
}
