package dev.sightline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a campaign's page shows. All text is shown as text. The tables have a column for each name of a rate or a
 * distribution, in order of first use; a group may lack any of them.
 *
 * @param name the heading
 * @param note a sentence under it, such as the seeds or that shards are missing; may be empty
 * @param varied the headings of the columns that tell groups apart; empty if nothing was varied
 * @param groups the table's rows
 */
public record CampaignReport(String name, String note, List<String> varied, List<Group> groups) {
    /** A page lists at most this many failed runs, shared evenly among the groups, and counts the rest. */
    public static final int MAX_LISTED = 5000;

    public CampaignReport {
        varied = List.copyOf(varied);
        groups = List.copyOf(groups);
    }

    /**
     * The runs that differ only in their seed.
     *
     * @param values one for each of {@code varied}
     * @param failed how many runs failed
     * @param failures those runs, or the first of them
     */
    public record Group(
            List<String> values,
            int runs,
            List<Rate> rates,
            List<Distribution> distributions,
            int failed,
            List<Failure> failures) {
        public Group {
            values = List.copyOf(values);
            rates = List.copyOf(rates);
            distributions = List.copyOf(distributions);
            failures = List.copyOf(failures);
        }

        private Group listing(int most) {
            List<Failure> listed = failures.subList(0, Math.min(most, failures.size()));
            return new Group(values, runs, rates, distributions, failed, listed);
        }
    }

    /** {@code count} of {@code total} runs, with the ends of its 95% interval as shares from 0 to 1. */
    public record Rate(String name, int count, int total, double low, double high) {}

    /**
     * How a measure is spread over a group's runs.
     *
     * @param unit such as {@code m}; may be empty
     * @param quantiles the least value, every twentieth, and the greatest; empty if there are no values
     */
    public record Distribution(String name, String unit, int count, List<Double> quantiles) {
        private static final int STEPS = 20;

        public Distribution {
            quantiles = List.copyOf(quantiles);
        }

        /** Summarises the finite values, interpolating between neighbours. */
        public static Distribution of(String name, String unit, double... values) {
            double[] sorted =
                    Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
            List<Double> quantiles = new ArrayList<>();
            for (int step = 0; step <= STEPS && sorted.length > 0; step++) {
                double rank = (sorted.length - 1.0) * step / STEPS;
                double below = sorted[(int) rank];
                quantiles.add(below + (rank % 1) * (sorted[(int) Math.ceil(rank)] - below));
            }
            return new Distribution(name, unit, sorted.length, quantiles);
        }
    }

    /** A failed run, and the shell command that repeats it alone. */
    public record Failure(long seed, String outcome, String message, String command) {}

    /** The page, as one HTML file. */
    public String html() {
        int share = 0;
        while (share < MAX_LISTED && listed(share + 1) <= MAX_LISTED) {
            share++;
        }
        int most = share;
        List<Group> bounded = groups.stream().map(group -> group.listing(most)).toList();
        return Page.assemble("campaign.html", name, new CampaignReport(name, note, varied, bounded));
    }

    private int listed(int share) {
        return groups.stream()
                .mapToInt(group -> Math.min(share, group.failures().size()))
                .sum();
    }
}
