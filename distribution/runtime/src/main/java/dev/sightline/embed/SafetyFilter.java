package dev.sightline.embed;

import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.CommandFilter;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Gatekeeper alone, for commands from a joystick or from a planner of your own. One thread uses it. */
public final class SafetyFilter {
    private final ReportGuard guard;
    private final CommandFilter filter;
    private final AtomicReference<Command> wish;

    SafetyFilter(ReportGuard guard, CommandFilter filter, AtomicReference<Command> wish) {
        this.guard = guard;
        this.filter = filter;
        this.wish = wish;
    }

    /**
     * One control cycle, to be called as {@link Navigation#step} is. The decision has the wanted command, held to the
     * robot's limits, if a stop in seen space is proved after it. Without {@code robot.max_reverse_speed}, the limit
     * backwards is {@code max_speed}. Otherwise it brakes, and says why. A command that is
     * not finite counts as a stop.
     */
    public Decision filter(Tick tick, List<Scan> scans, Command wanted) {
        wish.set(Double.isFinite(wanted.speed() + wanted.yawRate()) ? wanted : Command.STOP);
        ReportGuard.Checked checked = guard.check(tick, scans);
        Decision decision = filter.step(checked.tick(), checked.scans());
        guard.sent(decision.command());
        return decision;
    }
}
