package dev.sightline.soak;

import dev.sightline.api.SetupException;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Outcome;
import dev.sightline.mission.MissionRun;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionListener;
import dev.sightline.navigator.MissionResult;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Simulation;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one stack up in the simulator, gives it goal after goal, and measures it period by period. */
public final class Soak {
    private static final int PERIODS = 8;

    /** This share of the goals is replaced, at a time within so many seconds, unless it is reached first. */
    private static final double REPLACED_SHARE = 0.2;

    private static final double REPLACED_WITHIN = 20;

    /** The heap depends on where the robot is, so it is collected and measured at least this often, s. */
    private static final double HEAP_INTERVAL = 120;

    /** Of a longer period, only the last so many cycles are timed. */
    private static final int MOST_TIMED = 100_000;

    private final MissionRun run;
    private final Simulation simulation;
    private final ChangingWorld world;
    private final SplittableRandom random;
    private final double periodSeconds;
    private final int heapSamples;
    private final double localiserError;
    private final Consumer<SoakPeriod> progress;
    private final Consumer<String> misses;
    private final List<SoakPeriod> periods = new ArrayList<>();

    /** Kept from the start, so that the measuring does not grow the heap. */
    private final float[] cycleMillis;

    private @Nullable Navigation navigation;
    private DoubleSummaryStatistics heap = new DoubleSummaryStatistics();
    private double replaceAt;
    private int cycles;
    private int reached;
    private int missed;
    private int rim;
    private int blocked;
    private int replaced;

    /** {@code misses} is told of each reachable goal that is given up. */
    public Soak(Scenario scenario, double hours, Consumer<SoakPeriod> progress, Consumer<String> misses) {
        this.progress = progress;
        this.misses = misses;
        run = new MissionRun(scenario);
        simulation =
                run.simulation().orElseThrow(() -> new SetupException("a soak needs the simulator as its backend"));
        // Split twice, since the simulator's own errors come from the seed's first split.
        random = new SplittableRandom(scenario.context().seed()).split().split();
        world = new ChangingWorld(scenario, simulation, run.stack().planner().clearance(), random);
        periodSeconds = 3600 * hours / PERIODS;
        localiserError = scenario.context()
                .noise()
                .localisation()
                .map(Noise.Localisation::position)
                .orElse(0.0);
        heapSamples = (int) Math.ceil(periodSeconds / HEAP_INTERVAL);
        cycleMillis = new float
                [(int) Math.min(MOST_TIMED, periodSeconds / scenario.context().period() + 2)];
    }

    public SoakResult run() {
        Goal first = world.drawGoal();
        MissionResult ending = run.serve(
                new MissionListener() {
                    @Override
                    public void cycled(ControlCycle cycle) {
                        onCycle(cycle);
                    }
                },
                misses,
                ready -> {
                    navigation = ready;
                    give(ready, first, 0);
                });
        return new SoakResult(
                List.copyOf(periods),
                simulation.minClearance(),
                Optional.of(ending.message())
                        .filter(any -> periods.size() < PERIODS || ending.outcome() != Outcome.INTERRUPTED));
    }

    /** Ends it early. Any thread may call it. */
    public void interrupt() {
        run.interrupt();
    }

    private void onCycle(ControlCycle cycle) {
        double time = cycle.tick().time();
        NavigationStatus status = Objects.requireNonNull(navigation).status();
        if (periods.size() == PERIODS
                || status.outcome()
                        .filter(end -> end == Outcome.COLLISION || end == Outcome.FAULT || end == Outcome.INTERRUPTED)
                        .isPresent()) {
            return;
        }
        cycleMillis[cycles++ % cycleMillis.length] = cycle.wallNanos() / 1e6f;
        world.advance(time, status.plan());
        if (!status.isActive() || time >= replaceAt) {
            count(status, time);
            give(navigation, world.drawGoal(), time);
        }
        if (time >= (periods.size() + (heap.getCount() + 1.0) / heapSamples) * periodSeconds) {
            MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
            memory.gc();
            heap.accept(memory.getHeapMemoryUsage().getUsed() / 1e6);
        }
        if (heap.getCount() == heapSamples) {
            endPeriod(time);
        }
    }

    private void give(Navigation to, Goal goal, double time) {
        to.setGoal(goal);
        replaceAt = random.nextDouble() < REPLACED_SHARE
                ? time + random.nextDouble(REPLACED_WITHIN)
                : Double.POSITIVE_INFINITY;
    }

    private void count(NavigationStatus status, double time) {
        Goal goal = status.route().orElseThrow().goal();
        if (status.isActive()) {
            replaced++;
        } else if (status.outcome().orElseThrow() == Outcome.REACHED) {
            reached++;
        } else if (world.isReachable(goal.withTolerance(Math.max(0, goal.tolerance() - localiserError)))) {
            missed++;
            misses.accept(String.format(
                    Locale.ROOT, "missed (%.2f, %.2f) at %.0f s: %s", goal.x(), goal.y(), time, status.message()));
        } else if (world.isReachable(goal)) {
            rim++;
        } else {
            blocked++;
        }
    }

    private void endPeriod(double time) {
        int timed = Math.min(cycles, cycleMillis.length);
        Arrays.sort(cycleMillis, 0, timed);
        var period = new SoakPeriod(
                time / 3600, reached, missed, rim, blocked, replaced, heap.getAverage(), cycleMillis[timed / 2]);
        periods.add(period);
        progress.accept(period);
        heap = new DoubleSummaryStatistics();
        cycles = reached = missed = rim = blocked = replaced = 0;
        if (periods.size() == PERIODS) {
            run.interrupt();
        }
    }
}
