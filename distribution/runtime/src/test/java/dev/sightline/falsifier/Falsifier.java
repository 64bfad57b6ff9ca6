package dev.sightline.falsifier;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hunts for a mission that breaks the guarantee. Each round draws missions at random, and then varies the one that came
 * nearest to an obstacle for its margin. Every other round draws simpler missions. What it finds is shrunk. A round depends only on its number.
 */
public final class Falsifier {
    private static final int DRAWS = 20;
    static final int ROUND = 50;
    private static final int THINNED_EVERY = 2;

    private Falsifier() {}

    /** What some rounds came to. */
    record Tally(int missions, double driven, double leastClearance, List<String> violations) {
        Tally plus(Tally other) {
            return new Tally(
                    missions + other.missions,
                    driven + other.driven,
                    Math.min(leastClearance, other.leastClearance),
                    Stream.concat(violations.stream(), other.violations.stream())
                            .toList());
        }
    }

    /** Takes the number of missions, and the number of the first round. It exits with 1 if it finds any violation. */
    public static void main(String[] args) {
        int first = Integer.parseInt(args[1]);
        int rounds = (Integer.parseInt(args[0]) + ROUND - 1) / ROUND;
        Tally all = IntStream.range(first, first + rounds)
                .parallel()
                .mapToObj(number -> {
                    Tally tally = round(number);
                    tally.violations().forEach(System.out::println);
                    return tally;
                })
                .reduce(Tally::plus)
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%d missions, %.0f m driven, least clearance %.4f m, %d violations%n",
                all.missions(),
                all.driven(),
                all.leastClearance(),
                all.violations().size());
        System.exit(all.violations().isEmpty() ? 0 : 1);
    }

    static Tally round(int number) {
        var random = new SplittableRandom(number);
        Genome best = Genome.random(random);
        double bestScore = Double.POSITIVE_INFINITY;
        Tally tally = new Tally(0, 0, Double.POSITIVE_INFINITY, List.of());
        for (int i = 0; i < ROUND && tally.violations().isEmpty(); i++) {
            Genome genome = i < DRAWS ? draw(number, random) : best.mutated(random);
            ShortMission.Result result = MissionDraw.of(genome).run();
            tally = tally.plus(new Tally(
                    1,
                    result.driven(),
                    result.clearance(),
                    result.isViolation() ? List.of("round " + number + ": " + describe(shrunk(genome))) : List.of()));
            // A robot that starts beside a wall and stays there proves nothing.
            double score =
                    result.driven() < 0.2 ? Double.POSITIVE_INFINITY : result.clearance() / (0.02 + result.margin());
            if (score <= bestScore) {
                bestScore = score;
                best = genome;
            }
        }
        return tally;
    }

    private static Genome draw(int round, SplittableRandom random) {
        Genome genome = Genome.random(random);
        return round % THINNED_EVERY == 0 ? genome.thinned(random) : genome;
    }

    /** Takes away, one at a time, each obstacle, error and quirk that the violation does not need. */
    private static Genome shrunk(Genome violating) {
        Genome simplest = violating;
        for (int gene = 0; gene < Genome.LENGTH; gene++) {
            Genome simpler = simplest.withSimplest(gene);
            simplest = MissionDraw.of(simpler).run().isViolation() ? simpler : simplest;
        }
        return simplest;
    }

    private static String describe(Genome genome) {
        ShortMission mission = MissionDraw.of(genome);
        return mission.run() + " in " + mission;
    }
}
