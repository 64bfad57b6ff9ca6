package dev.sightline.mission;

import dev.sightline.api.Context;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.navigator.MissionListener;
import dev.sightline.navigator.MissionResult;
import dev.sightline.sim.Audit;
import dev.sightline.sim.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Keeps the little of a mission that its summary needs, and passes everything on to another listener. */
final class MissionLog implements MissionListener {
    /** How far around a real robot its map is searched for the least clearance, m. */
    private static final double CLEARANCE_HORIZON = 5;

    private final Context context;
    private final BodyDistance body;
    private final Optional<Simulation> simulation;
    private final MissionListener next;
    private final Trajectory.Builder reported = new Trajectory.Builder();
    private Optional<PlanResult> firstPlan = Optional.empty();
    private OptionalDouble firstPlanMillis = OptionalDouble.empty();
    private double nearest = CLEARANCE_HORIZON;
    private boolean cycled;

    MissionLog(Context context, Optional<Simulation> simulation, MissionListener next) {
        this.context = context;
        body = new BodyDistance(context.robot().footprint());
        this.simulation = simulation;
        this.next = next;
    }

    @Override
    public void scanned(Scan scan, List<Point> detected) {
        next.scanned(scan, detected);
    }

    @Override
    public void planned(double time, PlanResult result, double wallMillis) {
        if (firstPlan.isEmpty()) {
            firstPlan = Optional.of(result);
            firstPlanMillis = OptionalDouble.of(wallMillis);
        }
        next.planned(time, result, wallMillis);
    }

    @Override
    public void cycled(ControlCycle cycle) {
        cycled = true;
        if (simulation.isEmpty()) {
            RobotState state = cycle.tick().state();
            reported.add(cycle.tick().time(), state, cycle.tick().yawRate());
            nearest = Math.min(
                    nearest, body.gap(state.pose(), cycle.surroundings().obstacles(), Math.max(0, nearest)));
        }
        next.cycled(cycle);
    }

    @Override
    public void noted(MissionEvent event) {
        next.noted(event);
    }

    RunResult ofPlan(Outcome outcome, String message, List<NavigationStatus.Visit> visits) {
        return new RunResult(
                summary(outcome, message, visits, Optional.empty()), firstPlan, Optional.empty(), Optional.empty());
    }

    RunResult ofRun(MissionResult result) {
        Optional<Audit> audit = simulation.map(Simulation::audit);
        Optional<Trajectory> motion =
                audit.map(Audit::trajectory).or(() -> cycled ? Optional.of(reported.build()) : Optional.empty());
        OptionalDouble mapped = cycled ? OptionalDouble.of(nearest) : OptionalDouble.empty();
        var drive = new Summary.Drive(
                motion.map(Trajectory::duration).orElse(0.0),
                motion.map(Trajectory::length).orElse(0.0),
                audit.isPresent() ? figure(audit, Audit::minClearance) : mapped,
                figure(audit, Audit::blindArea),
                audit.map(Audit::contacts),
                result);
        return new RunResult(
                summary(result.outcome(), result.message(), result.visits(), Optional.of(drive)),
                firstPlan,
                motion,
                audit);
    }

    private Summary summary(
            Outcome outcome, String message, List<NavigationStatus.Visit> visits, Optional<Summary.Drive> drive) {
        return new Summary(
                context.seed(),
                outcome,
                message,
                firstPlanMillis,
                figure(firstPlan.flatMap(PlanResult::trajectory), Trajectory::length),
                firstPlan.map(plan -> plan.tree().size()).orElse(0),
                context.mission().waypoints(),
                visits,
                drive);
    }

    private static <T> OptionalDouble figure(Optional<T> source, ToDoubleFunction<T> measure) {
        return source.stream().mapToDouble(measure).findFirst();
    }
}
