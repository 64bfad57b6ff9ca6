package dev.sightline.falsifier;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hunts for a mission that breaks the guarantee. Each round draws missions at random, and then varies the one that came
 * nearest to an obstacle for its margin. Every other round draws simpler missions. What it finds is shrunk. A round depends only on its number
 * and its terrain.
 */
public final class Falsifier {
    private static final int DRAWS = 20;
    static final int ROUND = 50;
    private static final int THINNED_EVERY = 2;

    private static final int HEIGHTS_EVERY = 9;
    /** Many errands have no way to their goal, or too little time. Of all but a few, this share must arrive. */
    private static final double LEAST_ARRIVING = 0.25;

    private static final int FEW_ERRANDS = 50;

    private Falsifier() {}

    /** What some rounds came to. */
    record Tally(
            int missions,
            double driven,
            double leastClearance,
            int errands,
            int arrivals,
            List<Exemptions.Kind> exempt,
            List<String> violations) {
        Tally plus(Tally other) {
            return new Tally(
                    missions + other.missions,
                    driven + other.driven,
                    Math.min(leastClearance, other.leastClearance),
                    errands + other.errands,
                    arrivals + other.arrivals,
                    Stream.concat(exempt.stream(), other.exempt.stream()).toList(),
                    Stream.concat(violations.stream(), other.violations.stream())
                            .toList());
        }
    }

    /**
     * Takes the number of missions, the number of the first round, and which rounds have heights: none, some or all. It
     * exits with 1 if it finds any violation, or if too few errands arrive.
     */
    public static void main(String[] args) {
        int first = Integer.parseInt(args[1]);
        int rounds = (Integer.parseInt(args[0]) + ROUND - 1) / ROUND;
        Tally all = IntStream.range(first, first + rounds)
                .parallel()
                .mapToObj(number -> {
                    Tally tally = round(number, terrain(number, args[2]));
                    tally.violations().forEach(System.out::println);
                    return tally;
                })
                .reduce(Tally::plus)
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%d missions, %.0f m driven, least clearance %.4f m, %d of %d errands arrived, %d over a pit's rim, %d on a steep ramp, %d violations%n",
                all.missions(),
                all.driven(),
                all.leastClearance(),
                all.arrivals(),
                all.errands(),
                Collections.frequency(all.exempt(), Exemptions.Kind.PIT_RIM),
                Collections.frequency(all.exempt(), Exemptions.Kind.STEEP_RAMP),
                all.violations().size());
        boolean getsThere = all.errands() < FEW_ERRANDS || all.arrivals() >= LEAST_ARRIVING * all.errands();
        System.exit(all.violations().isEmpty() && getsThere ? 0 : 1);
    }

    private static Terrain terrain(int round, String heights) {
        return switch (heights) {
            case "none" -> Terrain.FLAT;
            case "some" -> (round + 1) % HEIGHTS_EVERY == 0 ? Terrain.HEIGHTS : Terrain.FLAT;
            case "all" -> Terrain.HEIGHTS;
            default -> throw new IllegalArgumentException("expected heights to be none, some or all, not " + heights);
        };
    }

    static Tally round(int number, Terrain terrain) {
        var random = new SplittableRandom(number);
        Genome best = Genome.random(terrain.genes(), random);
        double bestScore = Double.POSITIVE_INFINITY;
        Tally tally = new Tally(0, 0, Double.POSITIVE_INFINITY, 0, 0, List.of(), List.of());
        for (int i = 0; i < ROUND && tally.violations().isEmpty(); i++) {
            Genome genome = i < DRAWS ? draw(number, terrain, random) : best.mutated(random);
            ShortMission mission = terrain.mission(genome);
            ShortMission.Result result = mission.run();
            tally = tally.plus(new Tally(
                    1,
                    result.driven(),
                    result.exemption().isPresent() ? Double.POSITIVE_INFINITY : result.clearance(),
                    mission.entry() == ShortMission.Entry.ERRAND ? 1 : 0,
                    result.arrived() ? 1 : 0,
                    result.exemption().stream().toList(),
                    result.isViolation()
                            ? List.of("round " + number + ": " + describe(terrain.mission(shrunk(genome, terrain))))
                            : List.of()));
            // A robot that starts beside a wall and stays there proves nothing.
            double score = result.driven() < 0.2 || result.exemption().isPresent()
                    ? Double.POSITIVE_INFINITY
                    : result.clearance() / (0.02 + result.margin());
            if (score <= bestScore) {
                bestScore = score;
                best = genome;
            }
        }
        return tally;
    }

    private static Genome draw(int round, Terrain terrain, SplittableRandom random) {
        Genome genome = Genome.random(terrain.genes(), random);
        return round % THINNED_EVERY == 0 ? genome.thinned(random) : genome;
    }

    /** Takes away, one at a time, each obstacle, error and quirk that the violation does not need. */
    private static Genome shrunk(Genome violating, Terrain terrain) {
        Genome simplest = violating;
        for (int gene = 0; gene < violating.length(); gene++) {
            Genome simpler = simplest.withSimplest(gene);
            simplest = terrain.mission(simpler).run().isViolation() ? simpler : simplest;
        }
        return simplest;
    }

    private static String describe(ShortMission mission) {
        return mission.run() + " in " + mission;
    }
}
