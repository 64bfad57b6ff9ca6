package dev.sightline.benchmarks;

import dev.sightline.api.Context;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Mapper;
import dev.sightline.fixtures.Workspace;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.perception.WorldMapper;
import dev.sightline.scenario.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Loads the scenarios of the benchmarks. */
final class Scenarios {
    private Scenarios() {}

    /** A file, relative to the checkout, with {@code key=value} assignments. */
    static Scenario load(String file, String... assignments) {
        return Scenario.load(
                List.of(Workspace.ROOT.resolve(file)),
                Stream.of(assignments)
                        .map(text -> KeyPath.assignment(text, Location.option("the benchmark")))
                        .toList(),
                Workspace.BUILT_IN);
    }

    static PlanRequest firstRequest(Context context, Mapper mapper, long seed) {
        return new PlanRequest(
                RobotState.atRest(context.mission().start()),
                context.mission().goal(),
                mapper.live(),
                Optional.empty(),
                seed);
    }

    /** Plans as a mission's first plan does: on a new map, whose distance field is still empty. */
    static Trajectory plan(Scenario scenario, Planner planner, long seed) {
        Mapper mapper = new WorldMapper(scenario.context(), scenario.bounds(), scenario.known());
        return planner.plan(firstRequest(scenario.context(), mapper, seed))
                .trajectory()
                .orElseThrow();
    }
}
