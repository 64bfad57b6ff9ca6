package dev.sightline.output;

import dev.sightline.api.Part;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.input.Numbers;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.mission.Summary;
import dev.sightline.report.PlanPlayback;
import dev.sightline.report.Recorder;
import dev.sightline.report.RunOutcome;
import dev.sightline.report.RunOutcome.Fact;
import dev.sightline.report.RunReport;
import dev.sightline.report.Scene;
import dev.sightline.scenario.Scenario;
import dev.sightline.scenario.StackSpec;
import dev.sightline.sim.Audit;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the report package what it needs to know of a scenario and of its result. */
public final class ReportAdapter {
    /** A field of the summary as pages name it. */
    private record Label(String field, String name, String unit, boolean inFigure) {}

    private static final List<Label> RUN_LABELS = List.of(
            new Label("time_s", "Time", "s", true),
            new Label("length_m", "Distance", "m", false),
            new Label("min_clearance_m", "Least clearance", "m", false),
            new Label("blind_area_m2", "Blind area", "m²", true),
            new Label("backup_stops", "Backup stops", "", true),
            new Label("waypoints_passed", "Waypoints passed", "", false),
            new Label("waypoints_skipped", "Waypoints skipped", "", false),
            new Label("replans", "Replans", "", false),
            new Label("qp_infeasible", "Cycles with no safe command", "", false));

    private static final List<Label> MOVER_LABELS = List.of(
            new Label("mover_contacts", "Contacts with movers", "", false),
            new Label("at_fault_contacts", "Of those at fault", "", false));

    private static final List<Label> PLAN_LABELS = List.of(
            new Label("plan_length_m", "Length", "m", true),
            new Label("waypoints_passed", "Waypoints passed", "", false),
            new Label("waypoints_skipped", "Waypoints skipped", "", false),
            new Label("tree_nodes", "Tree nodes", "", true),
            new Label("plan_ms", "Planned in", "ms", false));

    private ReportAdapter() {}

    public static Recorder recorder(Scenario scenario, MissionRun run) {
        return new Recorder(scene(scenario, run), barriers(run));
    }

    static RunReport ofRun(Recorder recorder, RunResult result) {
        boolean hasMovers =
                result.audit().filter(truth -> !truth.movers().isEmpty()).isPresent();
        List<Label> labels = Stream.concat(
                        RUN_LABELS.stream(), MOVER_LABELS.stream().filter(label -> hasMovers))
                .toList();
        return RunReport.of(recorder, ending(result.summary(), labels), result.audit());
    }

    static RunReport ofPlan(Scenario scenario, MissionRun run, RunResult result) {
        Recorder recorder = PlanPlayback.of(
                scene(scenario, run),
                barriers(run),
                result.firstPlan(),
                run.stack().mapper().live());
        return RunReport.of(recorder, ending(result.summary(), PLAN_LABELS), result.audit());
    }

    private static Scene scene(Scenario scenario, MissionRun run) {
        Optional<Audit> truth = run.simulation().map(Simulation::audit);
        return new Scene(
                scenario.name(),
                describe(run.stack().spec()),
                run.stack().context(),
                scenario.bounds(),
                scenario.known(),
                truth.map(Audit::hidden).orElse(List.of()),
                truth.map(Audit::movers).orElse(List.of()));
    }

    private static List<Part<BarrierConstraint>> barriers(MissionRun run) {
        return run.stack().spec().controller().nested(BarrierConstraint.class);
    }

    private static String describe(StackSpec stack) {
        List<String> constraints = stack.planner().nested(BarrierConstraint.class).stream()
                .map(Part::type)
                .toList();

        return String.join(
                " · ",
                "planner " + stack.planner().type()
                        + (constraints.isEmpty() ? "" : " with " + String.join(", ", constraints)),
                "controller " + stack.controller().type(),
                stack.context().views().stream()
                        .map(view -> "sensor " + Numbers.brief(Math.toDegrees(view.angle())) + "°, "
                                + Numbers.brief(view.range()) + " m")
                        .collect(Collectors.joining(" · ")),
                "backend " + stack.backend().type());
    }

    private static RunOutcome ending(Summary summary, List<Label> labels) {
        Map<String, ?> fields = summary.fields();
        List<Fact> facts = new ArrayList<>();
        for (Label label : labels) {
            if (fields.get(label.field()) instanceof Number value) {
                facts.add(new Fact(label.name(), value.doubleValue(), label.unit(), label.inFigure()));
            }
        }
        return new RunOutcome(summary.outcome(), summary.message(), facts);
    }
}
