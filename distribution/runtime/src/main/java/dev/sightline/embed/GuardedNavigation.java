package dev.sightline.embed;

import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Route;
import dev.sightline.api.world.Scan;
import java.util.List;

/** A navigation whose reports come from outside, and are checked first. */
record GuardedNavigation(Navigation core, ReportGuard guard) implements Navigation {
    @Override
    public long setRoute(Route route) {
        return core.setRoute(route);
    }

    @Override
    public void cancel() {
        core.cancel();
    }

    @Override
    public Command step(Tick tick, List<Scan> scans) {
        ReportGuard.Checked checked = guard.check(tick, scans);
        Command command = core.step(checked.tick(), checked.scans());
        guard.sent(command);
        return command;
    }

    @Override
    public NavigationStatus status() {
        NavigationStatus status = core.status();
        return new NavigationStatus(
                status.routeNumber(),
                status.route(),
                status.phase(),
                status.outcome(),
                status.message(),
                status.visits().stream()
                        .map(visit -> new NavigationStatus.Visit(guard.callersTime(visit.time()), visit.skipped()))
                        .toList(),
                status.plan());
    }

    @Override
    public void close() {
        core.close();
    }
}
