package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Route;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;

/**
 * The stack between a report and a command. Each cycle it takes any new order, lets the {@link MissionExecutive} choose
 * what to follow, and has the controller filter it. Whatever ends a route on the move, the controller brakes first.
 */
public final class NavigationCore implements Navigation {
    /** A route ends when the last scan is this old, s. */
    private static final int LOST_SCAN = 30;

    /** A base is given twice its stopping time, and this much more, to come to rest, s. */
    private static final double STOP_ALLOWANCE = 1;

    private final Context context;
    private final Mapper mapper;
    private final Controller controller;
    private final Replanning replanning;
    private final MissionListener listener;
    private final EventLog log;
    private final ControlPipeline pipeline;
    private final AsyncPlanner planning;
    private final MissionExecutive executive;
    private final RouteOrders orders;

    private boolean isActive;

    /** How the route will end, once the robot is at rest. */
    private Optional<MissionEnd> closing = Optional.empty();

    /** Whether that ending is the last. */
    private boolean isBroken;

    private double stopDeadline;
    private double routeDeadline;
    private double time;

    /** Joins the parts. */
    public NavigationCore(NavigationParts parts, Timing timing, MissionListener listener) {
        context = parts.context();
        mapper = parts.mapper();
        controller = parts.controller();
        replanning = parts.replanning();
        this.listener = listener;
        log = new EventLog(listener);
        pipeline = new ControlPipeline(context, mapper, controller, parts.driftCorrection(), timing.isRealTime());
        planning = new AsyncPlanner(parts.planner(), mapper, context, timing, listener);
        executive = new MissionExecutive(
                context, planning, mapper, pipeline.odometer(), parts.planner().clearance(), log);
        executive.abandon();
        orders = new RouteOrders(mapper.live().obstacles().bounds());
    }

    @Override
    public long setRoute(Route route) {
        return orders.set(route);
    }

    @Override
    public void cancel() {
        orders.cancel();
    }

    @Override
    public NavigationStatus status() {
        return orders.status();
    }

    /** Whether a collision or a fault has ended all navigation. */
    public boolean isOver() {
        return orders.isClosed();
    }

    @Override
    public Command step(Tick tick, List<Scan> scans) {
        if (isOver()) {
            return Command.STOP;
        }
        time = tick.time();
        try {
            planning.workBetweenCycles();
            return cycle(tick, scans);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            // Without a map or a controller there is no commitment to follow.
            isBroken = true;
            end(new MissionEnd(Outcome.FAULT, describe(failure)));
            return Command.STOP;
        }
    }

    private Command cycle(Tick reported, List<Scan> scans) {
        long began = System.nanoTime();
        ControlPipeline.Estimate now = pipeline.sense(reported, scans);
        now.jump().ifPresent(executive::shift);
        if (!isBroken) {
            orders.take().ifPresent(order -> obey(order, now));
        }
        checkEndings(now);
        Decision decision = decide(now);
        long nanos = System.nanoTime() - began;

        Command command = pipeline.send(decision.command());
        now.scans().forEach(taken -> listener.scanned(taken.scan(), taken.detected()));
        log.record(time, decision, pipeline.breach().or(now::hold), nanos);
        executive.notice(decision);
        if (replanning == Replanning.ON_DETECTION && decision.mode() == Decision.Mode.BACKUP) {
            executive.noticeBraking();
        }
        if (closing.isPresent() && (pipeline.isAtRest(now) || time > stopDeadline)) {
            end(placed(closing.get(), now));
        } else if (isActive) {
            report(now, decision);
        }
        listener.cycled(new ControlCycle(now.tick(), decision, pipeline.surroundings(now), nanos));
        return command;
    }

    private MissionEnd placed(MissionEnd cause, ControlPipeline.Estimate now) {
        String doubt = pipeline.isAtRest(now) ? "" : ", but the robot was not seen to come to rest";
        return cause.outcome() == Outcome.FAULT
                ? cause
                : new MissionEnd(
                        cause.outcome(),
                        cause.message() + " at " + MissionEnd.place(now.tick().state()) + doubt);
    }

    private void obey(RouteOrders.Order order, ControlPipeline.Estimate now) {
        isActive = true;
        if (order.route().isPresent()) {
            closing = Optional.empty();
            routeDeadline = time + context.mission().timeLimit();
            pipeline.aimAt(order.route().get().goal());
            executive.begin(order.route().get(), now.state(), time);
        }
        if (order.isCancelled()) {
            brakeFor(Outcome.INTERRUPTED, "stopped on request");
        }
    }

    private void checkEndings(ControlPipeline.Estimate now) {
        if (now.tick().contact()) {
            isBroken = true;
            end(new MissionEnd(
                    Outcome.COLLISION,
                    "touched an obstacle at " + MissionEnd.place(now.tick().state())
                            + pipeline.breach().map(" after "::concat).orElse("")));
        } else if (pipeline.breach().isPresent()) {
            breakDown(pipeline.breach().get());
        } else if (isActive
                && closing.isEmpty()
                && pipeline.scanAges().silentFor(LOST_SCAN).isPresent()) {
            brakeFor(
                    Outcome.FAULT,
                    pipeline.scanAges().silentFor(LOST_SCAN).orElseThrow()
                            + during(now.tick().hold()));
        } else if (isActive && closing.isEmpty() && time >= routeDeadline) {
            brakeFor(Outcome.TIMEOUT, "the time limit ran out" + during(now.hold()));
        }
    }

    private static String during(Optional<String> hold) {
        return hold.map(why -> " during a hold (" + why + ")").orElse("");
    }

    private void breakDown(String why) {
        if (!isBroken) {
            isBroken = true;
            brakeFor(Outcome.FAULT, why);
        }
    }

    private void brakeFor(Outcome outcome, String why) {
        executive.abandon();
        closing = Optional.of(new MissionEnd(outcome, why));
        stopDeadline = time
                + STOP_ALLOWANCE
                + 2 * context.robot().maxSpeed() / context.robot().maxAccel();
    }

    private Decision decide(ControlPipeline.Estimate now) {
        List<Point> detected = now.detected();
        executive.remember(detected, time);
        if (replanning == Replanning.ON_DETECTION) {
            executive.notice(detected);
        }
        if (now.hold().isPresent()) {
            executive.pause(time);
        } else if (executive.state() != MissionState.ENDED) {
            try {
                Optional.ofNullable(executive.update(now.tick(), now.state())).ifPresent(this::end);
            } catch (CompletionException plannerFailed) {
                breakDown(describe(plannerFailed));
            }
        }
        return now.hold().isEmpty() && executive.state().followsMotion()
                ? controller.decide(now.state(), executive.progress(), pipeline.surroundings(now))
                : controller.brake(now.state(), pipeline.surroundings(now));
    }

    private void report(ControlPipeline.Estimate now, Decision decision) {
        NavigationStatus.Phase phase = closing.isPresent()
                ? NavigationStatus.Phase.STOPPING
                : now.hold().isPresent()
                        ? NavigationStatus.Phase.HOLDING
                        : executive.state().phase();
        orders.report(
                phase,
                closing.map(MissionEnd::message).or(now::hold).orElse(decision.reason()),
                executive.route().visits(),
                Optional.of(executive.progress().plan()).filter(plan -> closing.isEmpty() && plan.size() > 1));
    }

    private void end(MissionEnd ending) {
        executive.abandon();
        isActive = false;
        closing = Optional.empty();
        if (ending.outcome() == Outcome.FAULT) {
            log.note(time, MissionEvent.Kind.FAULT, ending.message());
        }
        orders.end(ending, executive.route().visits(), isBroken);
    }

    /** Ends all navigation for a cause outside it. */
    void abort(MissionEnd ending) {
        isBroken = true;
        end(ending);
    }

    /** The counts so far, with an ending. */
    MissionResult result(MissionEnd ending) {
        return log.result(ending, planning.replans(), status().visits());
    }

    static String describe(Throwable failure) {
        if (failure instanceof BackendFault) {
            return String.valueOf(failure.getMessage());
        }
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        StackTraceElement[] trace = cause.getStackTrace();
        return "a part of the stack failed: " + cause + (trace.length > 0 ? " in " + trace[0] : "");
    }

    @Override
    public void close() {
        planning.close();
    }
}
