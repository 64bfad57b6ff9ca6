package dev.sightline.assembly;

import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A planner cannot be stopped in mid-search, so this one has it work on a thread that can be left behind. */
public final class StoppablePlanner implements Planner {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        var thread = new Thread(work, "sightline-search");
        thread.setDaemon(true);
        return thread;
    });

    private final Planner planner;
    private final CompletableFuture<PlanResult> stopped = new CompletableFuture<>();

    StoppablePlanner(Planner planner) {
        this.planner = planner;
    }

    /**
     * Waits for the answer or for {@link #stop}. What the planner throws is the cause of a {@code CompletionException}.
     */
    @Override
    public PlanResult plan(PlanRequest request) {
        return stopped.applyToEither(
                        CompletableFuture.supplyAsync(() -> planner.plan(request), THREADS), Objects::requireNonNull)
                .join();
    }

    @Override
    public double clearance() {
        return planner.clearance();
    }

    @Override
    public boolean takesWaypoints() {
        return planner.takesWaypoints();
    }

    /** Has this plan, and any later one, end at once with no path. Any thread may call it. */
    public void stop() {
        stopped.complete(PlanResult.noPath("interrupted while planning", SearchTree.EMPTY));
    }
}
