package dev.sightline.mission;

import com.google.common.base.Suppliers;
import dev.sightline.api.Context;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Surroundings;
import dev.sightline.assembly.Rehearsal;
import dev.sightline.assembly.Stack;
import dev.sightline.assembly.StoppablePlanner;
import dev.sightline.navigator.MissionListener;
import dev.sightline.navigator.MissionResult;
import dev.sightline.navigator.Navigator;
import dev.sightline.navigator.RoutePlanner;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One plan or one run of a scenario, on parts of its own. It writes no file, and keeps no recording. */
public final class MissionRun {
    /** For a caller that does not watch. */
    public static final MissionListener UNWATCHED = new MissionListener() {};

    private final List<String> earlyWarnings = new ArrayList<>();
    private final Scenario scenario;
    private final Stack stack;
    private final Supplier<Optional<Simulation>> simulation;
    private final CompletableFuture<Void> interruption = new CompletableFuture<>();

    /** Asks a rover for what the files leave to it, and throws a BackendFault if it does not answer. */
    public MissionRun(Scenario files) {
        this.scenario = files.completedByRobot(earlyWarnings::add);
        this.stack = new Stack(scenario.spec());
        this.simulation = Suppliers.memoize(() -> scenario.populate(stack.backend()));
    }

    /** The scenario with the rover's answers. */
    public Scenario scenario() {
        return scenario;
    }

    public Stack stack() {
        return stack;
    }

    /** The backend with its true world, if it is a simulator. */
    public Optional<Simulation> simulation() {
        return simulation.get();
    }

    /** Plans from the start with what is known there. The listener hears of the plan at time zero. */
    public RunResult plan(MissionListener listener) {
        Context context = stack.context();
        Mission mission = context.mission();
        Surroundings world = stack.mapper().live();
        StoppablePlanner planner = stack.stoppablePlanner();
        var unused = interruption.thenRun(planner::stop);
        var log = new MissionLog(context, Optional.empty(), listener);
        long began = System.nanoTime();
        RoutePlanner.Answer answer;
        try {
            answer = new RoutePlanner(context, planner, world.obstacles())
                    .plan(RobotState.atRest(mission.start()), mission.route(), world);
        } catch (CompletionException e) {
            return log.ofPlan(Outcome.FAULT, "the planner failed: " + e.getCause(), List.of());
        }
        PlanResult result = answer.result();
        log.planned(0, result, (System.nanoTime() - began) / 1e6);
        return result.trajectory().isPresent()
                ? log.ofPlan(
                        Outcome.PLANNED,
                        "found a path" + (result.message().isEmpty() ? "" : "; " + result.message()),
                        answer.visits())
                : log.ofPlan(
                        interruption.isDone() ? Outcome.INTERRUPTED : Outcome.NO_PATH, result.message(), List.of());
    }

    /** Plans and drives. The backend's warnings may come from any thread. */
    public RunResult drive(MissionListener listener, Consumer<String> warnings) {
        prepare(warnings);
        var log = new MissionLog(stack.context(), simulation(), listener);
        Navigator navigator = stack.navigator();
        // In this order, so that the navigator does not take a stopped search for a failed one.
        var unused = interruption.thenRun(navigator::interrupt).thenRun(stack.stoppablePlanner()::stop);
        return log.ofRun(navigator.run(log));
    }

    /** Keeps the stack up, and drives whatever routes the navigation is given. Its memory does not grow with time. */
    public MissionResult serve(MissionListener listener, Consumer<String> warnings, Consumer<Navigation> ready) {
        prepare(warnings);
        simulation().ifPresent(Simulation::keepNoHistory);
        Navigator navigator = stack.navigator();
        var unused = interruption.thenRun(navigator::interrupt).thenRun(stack.stoppablePlanner()::stop);
        return navigator.serve(listener, ready);
    }

    private void prepare(Consumer<String> warnings) {
        earlyWarnings.forEach(warnings);
        stack.backend().warnTo(warnings);
        if (stack.backend().isRealTime()) {
            Rehearsal.hold(stack.spec());
        }
    }

    /** Ends the plan or the run, now or as soon as it begins, with the robot stopped. Any thread may call it. */
    public void interrupt() {
        interruption.complete(null);
    }
}
