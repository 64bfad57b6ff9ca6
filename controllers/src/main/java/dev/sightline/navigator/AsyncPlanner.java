package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Takes one planning request at a time, and never blocks a control cycle. Beside a real robot the planner works on its
 * own thread, from a snapshot of the map. In a simulator it works between two cycles, and its answer is held back for
 * the fixed latency.
 */
final class AsyncPlanner implements AutoCloseable {
    /** An odd multiplier that sets the seeds of a mission's requests far apart. */
    private static final long SEED_STRIDE = 0x632BE59BD9B4E019L;

    private record Answer(PlanResult result, double wallMillis) {}

    private final Planner planner;
    private final Mapper mapper;
    private final Context context;
    private final MissionListener listener;
    private final double latency;
    private final @Nullable ExecutorService worker;
    private final List<Runnable> postponed = new ArrayList<>();
    private @Nullable CompletableFuture<Answer> pending;
    private Optional<Pose> shiftSinceAsked = Optional.empty();
    private double due;
    private int requests;

    AsyncPlanner(Planner planner, Mapper mapper, Context context, Backend backend, MissionListener listener) {
        this.planner = planner;
        this.mapper = mapper;
        this.context = context;
        this.listener = listener;
        latency = backend.planLatency();
        worker = backend.isRealTime() ? Executors.newSingleThreadExecutor(AsyncPlanner::daemon) : null;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "sightline-planner");
        thread.setDaemon(true);
        return thread;
    }

    /** Seconds that an answer is expected to take. */
    double latency() {
        return latency;
    }

    int replans() {
        return Math.max(0, requests - 1);
    }

    /** Notes that the frame has moved under the plan that is being made. */
    void shift(Pose jump) {
        shiftSinceAsked = Optional.of(shiftSinceAsked.map(jump::compose).orElse(jump));
    }

    void ask(double time, RobotState start, Goal goal, Optional<Trajectory> previous) {
        shiftSinceAsked = Optional.empty();
        Surroundings surroundings = worker == null ? mapper.live() : mapper.snapshot();
        PlanRequest request =
                new PlanRequest(start, goal, surroundings, previous, context.seed() + SEED_STRIDE * requests++);
        due = worker == null ? time + latency - 1e-9 : time;
        pending = CompletableFuture.supplyAsync(() -> plan(request), worker == null ? postponed::add : worker);
    }

    private Answer plan(PlanRequest request) {
        long began = System.nanoTime();
        PlanResult result = planner.plan(request);
        return new Answer(result, (System.nanoTime() - began) / 1e6);
    }

    void workBetweenCycles() {
        postponed.forEach(Runnable::run);
        postponed.clear();
    }

    /** The answer, once, when it is ready. */
    Optional<PlanResult> collect(double time) {
        if (pending == null || !pending.isDone() || time < due) {
            return Optional.empty();
        }
        Answer answer = pending.join();
        pending = null;
        PlanResult found = answer.result();
        PlanResult result = shiftSinceAsked
                .map(shift -> new PlanResult(
                        found.trajectory().map(plan -> Frames.shifted(plan, shift)), found.message(), found.tree()))
                .orElse(found);
        listener.planned(time, result, answer.wallMillis());
        return Optional.of(result);
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.shutdownNow();
        }
    }
}
