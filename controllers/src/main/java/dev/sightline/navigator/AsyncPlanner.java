package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Waypoint;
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

    /**
     * A planner's answer.
     *
     * @param blockage the cause of a failure, if it was asked for and found
     */
    record Answer(PlanResult result, Optional<Blockage> blockage, double wallMillis) {
        Answer shifted(Pose jump) {
            return new Answer(
                    new PlanResult(
                            result.trajectory().map(plan -> Frames.shifted(plan, jump)),
                            result.message(),
                            result.tree()),
                    blockage.map(cause -> cause.shifted(jump)),
                    wallMillis);
        }
    }

    /** What {@link FailureAnalysis} needs besides the request. */
    record Question(Goal place, boolean isGoal, double mapError) {}

    private final Planner planner;
    private final FailureAnalysis analysis;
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

    /** Before the first scan, while the map holds only what is known. */
    AsyncPlanner(Planner planner, Mapper mapper, Context context, Timing timing, MissionListener listener) {
        this.planner = new LegChain(planner, context);
        analysis = new FailureAnalysis(context, this.planner, mapper.snapshot().obstacles());
        this.mapper = mapper;
        this.context = context;
        this.listener = listener;
        latency = timing.planLatency();
        worker = timing.isRealTime() ? Executors.newSingleThreadExecutor(AsyncPlanner::daemon) : null;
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

    /** Drops any request that is under way. */
    void cancel() {
        postponed.clear();
        if (pending != null) {
            pending.cancel(false);
            pending = null;
        }
    }

    /** Asks for a plan through some places, which stops at the last, and for the cause if there is none. */
    void ask(
            double time,
            RobotState start,
            List<Goal> places,
            Optional<Trajectory> previous,
            Optional<Question> question) {
        cancel();
        shiftSinceAsked = Optional.empty();
        Surroundings surroundings = (worker == null ? mapper.live() : mapper.snapshot()).at(time + latency);
        PlanRequest request = new PlanRequest(
                start,
                places.get(places.size() - 1),
                surroundings,
                previous,
                context.seed() + SEED_STRIDE * requests++,
                places.subList(0, places.size() - 1).stream().map(Waypoint::new).toList());
        due = worker == null ? time + latency - 1e-9 : time;
        pending =
                CompletableFuture.supplyAsync(() -> plan(request, question), worker == null ? postponed::add : worker);
    }

    private Answer plan(PlanRequest request, Optional<Question> question) {
        long began = System.nanoTime();
        PlanResult result = planner.plan(request);
        double millis = (System.nanoTime() - began) / 1e6;
        Optional<Blockage> blockage = question.filter(
                        asked -> result.trajectory().isEmpty())
                .flatMap(asked -> analysis.of(request, asked.place(), asked.isGoal(), asked.mapError()));
        return new Answer(result, blockage, millis);
    }

    void workBetweenCycles() {
        postponed.forEach(Runnable::run);
        postponed.clear();
    }

    /** The answer, once, when it is ready. */
    Optional<Answer> collect(double time) {
        if (pending == null || !pending.isDone() || time < due) {
            return Optional.empty();
        }
        CompletableFuture<Answer> done = pending;
        pending = null;
        Answer answer = shiftSinceAsked.map(done.join()::shifted).orElse(done.join());
        listener.planned(time, answer.result(), answer.wallMillis());
        return Optional.of(answer);
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.shutdownNow();
        }
    }
}
