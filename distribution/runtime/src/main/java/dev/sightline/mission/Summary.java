package dev.sightline.mission;

import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Waypoint;
import dev.sightline.input.Numbers;
import dev.sightline.navigator.MissionResult;
import dev.sightline.sim.Audit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a plan or a run.
 *
 * @param planMillis the first plan's wall time; empty if the planner never answered
 * @param planLength the first plan's length, m; empty if none was found
 * @param treeNodes the size of the first plan's tree
 * @param visits what came of the first so many waypoints
 * @param drive empty if only a plan was asked for
 */
public record Summary(
        long seed,
        Outcome outcome,
        String message,
        OptionalDouble planMillis,
        OptionalDouble planLength,
        int treeNodes,
        List<Waypoint> waypoints,
        List<NavigationStatus.Visit> visits,
        Optional<Drive> drive) {
    /** The version of the format of {@link #fields}. */
    public static final int VERSION = 1;

    /**
     * The figures of a run.
     *
     * @param time s
     * @param length m
     * @param minClearance m: the truth in a simulator, and by the robot's own map otherwise
     * @param blindArea m^2; only a simulator knows it
     * @param contacts with movers; likewise
     * @param navigation the navigator's own counts
     */
    public record Drive(
            double time,
            double length,
            OptionalDouble minClearance,
            OptionalDouble blindArea,
            Optional<List<Audit.Contact>> contacts,
            MissionResult navigation) {}

    /** Whether the goal was reached or, if only a plan was asked for, a path found. */
    public boolean isSuccess() {
        return outcome == Outcome.REACHED || outcome == Outcome.PLANNED;
    }

    /** The outcome as files and messages write it. */
    public String outcomeName() {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    /** The fields of {@code summary.json} and of a row of {@code runs.csv}, in order. One that is not known is null. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("version", VERSION);
        fields.put("seed", seed);
        fields.put("outcome", outcomeName());
        fields.put("message", message);
        fields.put("plan_ms", rounded(planMillis));
        fields.put("plan_length_m", rounded(planLength));
        fields.put("tree_nodes", treeNodes);
        drive.ifPresent(run -> {
            fields.put("time_s", rounded(run.time()));
            fields.put("length_m", rounded(run.length()));
            fields.put("min_clearance_m", rounded(run.minClearance()));
            fields.put("blind_area_m2", rounded(run.blindArea()));
            fields.put("backup_stops", run.navigation().backupStops());
            fields.put("replans", run.navigation().replans());
            fields.put("qp_infeasible", run.navigation().qpInfeasible());
            fields.put("control_p99_ms", rounded(run.navigation().controlP99Millis()));
            fields.put("control_median_ms", rounded(run.navigation().controlMedianMillis()));
            fields.put("mover_contacts", run.contacts().map(List::size).orElse(null));
            fields.put(
                    "at_fault_contacts",
                    run.contacts()
                            .map(all ->
                                    all.stream().filter(Audit.Contact::atFault).count())
                            .orElse(null));
        });
        if (!waypoints.isEmpty()) {
            long skipped =
                    visits.stream().filter(visit -> visit.skipped().isPresent()).count();
            fields.put("waypoints_passed", visits.size() - skipped);
            fields.put("waypoints_skipped", skipped);
        }
        return fields;
    }

    /** All of {@code summary.json}: the fields, and an entry for each waypoint. */
    public Map<String, @Nullable Object> document() {
        Map<String, @Nullable Object> document = fields();
        if (!waypoints.isEmpty()) {
            document.put("waypoints", describe(waypoints, visits));
        }
        return document;
    }

    /** Each waypoint and what came of it, as files and the HTTP API give them. */
    public static List<Map<String, @Nullable Object>> describe(
            List<Waypoint> waypoints, List<NavigationStatus.Visit> visits) {
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (Waypoint waypoint : waypoints) {
            Optional<NavigationStatus.Visit> visit =
                    entries.size() < visits.size() ? Optional.of(visits.get(entries.size())) : Optional.empty();
            Map<String, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put("x", waypoint.place().x());
            entry.put("y", waypoint.place().y());
            entry.put(
                    "state",
                    visit.map(made -> made.skipped().isEmpty() ? "passed" : "skipped")
                            .orElse("not_reached"));
            entry.put("time_s", rounded(visit.map(NavigationStatus.Visit::time).orElse(Double.NaN)));
            visit.flatMap(NavigationStatus.Visit::skipped).ifPresent(why -> entry.put("message", why));
            entries.add(entry);
        }
        return entries;
    }

    private static @Nullable Double rounded(OptionalDouble value) {
        return rounded(value.orElse(Double.NaN));
    }

    private static @Nullable Double rounded(double value) {
        return Double.isFinite(value) ? Numbers.round(value, 6) : null;
    }
}
