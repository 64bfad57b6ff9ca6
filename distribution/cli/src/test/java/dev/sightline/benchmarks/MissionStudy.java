package dev.sightline.benchmarks;

import dev.sightline.api.plan.PlanResult;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionListener;
import dev.sightline.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times the replans and the control cycles of whole missions, which JMH cannot take out of their history. Its arguments are
 * a number of seeds, a scenario file, and {@code key=value} assignments. The same number of other seeds goes first, untimed.
 */
public final class MissionStudy implements MissionListener {
    /** A cycle with so many tracks is in a crowd. */
    private static final int CROWD = 10;

    private final List<Double> replans = new ArrayList<>();
    private final List<Double> cycles = new ArrayList<>();
    private final List<Double> crowdedCycles = new ArrayList<>();
    private boolean hasPlanned;

    private MissionStudy() {}

    public static void main(String[] arguments) {
        int seeds = Integer.parseInt(arguments[0]);
        List<String> assignments = List.of(arguments).subList(2, arguments.length);
        new MissionStudy().drive(arguments[1], assignments, seeds + 1, seeds);
        var timed = new MissionStudy();
        timed.drive(arguments[1], assignments, 1, seeds).forEach(System.out::println);
        print("replans", timed.replans);
        print("cycles", timed.cycles);
        print("cycles in a crowd", timed.crowdedCycles);
    }

    private List<String> drive(String file, List<String> assignments, int firstSeed, int seeds) {
        List<String> endings = new ArrayList<>();
        for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
            hasPlanned = false;
            Scenario scenario = Scenarios.load(
                    file,
                    Stream.concat(assignments.stream(), Stream.of("seed=" + seed))
                            .toArray(String[]::new));
            Map<String, ?> summary = new MissionRun(scenario)
                    .drive(this, System.err::println)
                    .summary()
                    .fields();
            endings.add("seed " + seed + ": " + summary.get("outcome") + " after " + summary.get("time_s") + " s");
        }
        return endings;
    }

    @Override
    public void planned(double time, PlanResult result, double wallMillis) {
        if (hasPlanned) {
            replans.add(wallMillis);
        }
        hasPlanned = true;
    }

    @Override
    public void cycled(ControlCycle cycle) {
        cycles.add(cycle.wallNanos() / 1e6);
        if (cycle.surroundings().tracks().size() >= CROWD) {
            crowdedCycles.add(cycle.wallNanos() / 1e6);
        }
    }

    private static void print(String what, List<Double> millis) {
        List<Double> sorted = millis.stream().sorted().toList();
        if (!sorted.isEmpty()) {
            System.out.printf(
                    Locale.ROOT,
                    "%d %s: median %.3f ms, p99 %.3f ms%n",
                    sorted.size(),
                    what,
                    sorted.get(sorted.size() / 2),
                    sorted.get(sorted.size() * 99 / 100));
        }
    }
}
