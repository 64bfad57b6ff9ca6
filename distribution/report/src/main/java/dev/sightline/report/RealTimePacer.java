package dev.sightline.report;

import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds a simulated mission to the wall clock, which it would otherwise outrun before anyone could watch. The
 * simulator keeps its own time, so the result is the same. Never give it to a real-time backend.
 */
public final class RealTimePacer implements MissionListener {
    private final MissionListener next;
    private long dueNanos;
    private double lastTime = Double.NaN;

    /** Everything is passed on to {@code next}. */
    public RealTimePacer(MissionListener next) {
        this.next = next;
    }

    @Override
    public void scanned(Scan scan, List<Point> detected) {
        next.scanned(scan, detected);
    }

    @Override
    public void planned(double time, PlanResult result, double wallMillis) {
        next.planned(time, result, wallMillis);
    }

    @Override
    public void noted(MissionEvent event) {
        next.noted(event);
    }

    @Override
    public void cycled(ControlCycle cycle) {
        next.cycled(cycle);
        double time = cycle.tick().time();
        long now = System.nanoTime();
        // Time lost to a slow plan is not made up by hurrying.
        dueNanos = Double.isNaN(lastTime) ? now : Math.max(now, dueNanos + (long) ((time - lastTime) * 1e9));
        lastTime = time;
        LockSupport.parkNanos(dueNanos - now);
    }
}
