package dev.sightline.falsifier;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A mission as numbers from 0 to 1, which a search can vary and shrink. Zero is the simplest value of each. */
final class Genome {
    private final double[] genes;
    private final long seed;

    private Genome(double[] genes, long seed) {
        this.genes = genes;
        this.seed = seed;
    }

    static Genome random(int length, SplittableRandom random) {
        return new Genome(random.doubles(length).toArray(), random.nextInt(1_000_000));
    }

    /** With about half of the genes at their simplest: few obstacles and errors leave room to gain speed, and little margin. */
    Genome thinned(SplittableRandom random) {
        return new Genome(
                Arrays.stream(genes)
                        .map(gene -> random.nextBoolean() ? 0 : gene)
                        .toArray(),
                seed);
    }

    int length() {
        return genes.length;
    }

    long seed() {
        return seed;
    }

    /** A neighbour: a few genes nudged or drawn anew, and now and then other true errors. */
    Genome mutated(SplittableRandom random) {
        double[] next = genes.clone();
        for (int changes = 1 + random.nextInt(10); changes > 0; changes--) {
            int at = random.nextInt(genes.length);
            next[at] = random.nextBoolean()
                    ? random.nextDouble()
                    : Math.max(0, Math.min(0.999, next[at] + 0.1 * random.nextGaussian()));
        }
        return new Genome(next, random.nextInt(4) == 0 ? random.nextInt(1_000_000) : seed);
    }

    Genome withSimplest(int gene) {
        double[] next = genes.clone();
        next[gene] = 0;
        return new Genome(next, seed);
    }

    Reader reader() {
        return new Reader();
    }

    /** Each call takes one gene, so every value must be read whether it is used or not. */
    final class Reader {
        private int next;

        /**
         * An optional feature is absent below this. Missions with few are drawn too, since one margin can hide a flaw
         * in another.
         */
        private final double absent = between(0.9, 0.2);

        double between(double simplest, double other) {
            return simplest + genes[next++] * (other - simplest);
        }

        /** Zero, or up to a bound. */
        double optional(double most) {
            return Math.max(0, between(0, 1) - absent) / (1 - absent) * most;
        }

        <T> T oneOf(List<T> choices) {
            return choices.get((int) between(0, choices.size()));
        }
    }
}
