package dev.sightline.navigator;

import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import java.util.List;
import java.util.Optional;

/** Passes orders from any thread to the control loop, and its status back. An order shows in the status at once. */
final class RouteOrders {
    /** What was asked since the last cycle: a route, or to stop, or both in that order. */
    record Order(Optional<Route> route, boolean isCancelled) {}

    private final Bounds bounds;
    private Optional<Order> pending = Optional.empty();
    private NavigationStatus status = new NavigationStatus(
            0, Optional.empty(), NavigationStatus.Phase.IDLE, Optional.empty(), "", List.of(), Optional.empty());
    private boolean isClosed;

    RouteOrders(Bounds bounds) {
        this.bounds = bounds;
    }

    synchronized long set(Route route) {
        if (isClosed) {
            throw new IllegalStateException("navigation has ended: " + status.message());
        }
        RouteChecks.checkNumbers(route);
        RouteChecks.checkWithin(bounds, route);
        pending = Optional.of(new Order(Optional.of(route), false));
        status = new NavigationStatus(
                status.routeNumber() + 1,
                Optional.of(route),
                NavigationStatus.Phase.PLANNING,
                Optional.empty(),
                "",
                List.of(),
                Optional.empty());
        return status.routeNumber();
    }

    synchronized void cancel() {
        if (status.isActive()) {
            pending = Optional.of(new Order(pending.flatMap(Order::route), true));
            publish(NavigationStatus.Phase.STOPPING, Optional.empty(), "", status.visits(), Optional.empty());
        }
    }

    synchronized Optional<Order> take() {
        Optional<Order> order = pending;
        pending = Optional.empty();
        return order;
    }

    synchronized NavigationStatus status() {
        return status;
    }

    synchronized boolean isClosed() {
        return isClosed;
    }

    /** While an order waits, what the loop reports is of the route before it. */
    synchronized void report(
            NavigationStatus.Phase phase,
            String message,
            List<NavigationStatus.Visit> visits,
            Optional<Trajectory> plan) {
        if (pending.isEmpty()) {
            publish(phase, Optional.empty(), message, visits, plan);
        }
    }

    synchronized void end(MissionEnd ending, List<NavigationStatus.Visit> visits, boolean isLast) {
        isClosed |= isLast;
        if (isLast || pending.flatMap(Order::route).isEmpty()) {
            pending = Optional.empty();
            publish(
                    NavigationStatus.Phase.IDLE,
                    Optional.of(ending.outcome()),
                    ending.message(),
                    visits,
                    Optional.empty());
        }
    }

    private void publish(
            NavigationStatus.Phase phase,
            Optional<Outcome> outcome,
            String message,
            List<NavigationStatus.Visit> visits,
            Optional<Trajectory> plan) {
        status = new NavigationStatus(status.routeNumber(), status.route(), phase, outcome, message, visits, plan);
    }
}
