package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

final class PlannerContract {
    private static final double MAX_ROW_SECONDS = 0.1;
    private static final double TOLERANCE = 1e-3;

    private PlannerContract() {}

    static void check(Function<Context, Planner> maker) {
        Mission mission = TestWorld.MISSION;
        var request = new PlanRequest(
                RobotState.atRest(mission.start()), mission.goal(), TestWorld.AT_START, Optional.empty(), 1);
        Planner planner = maker.apply(TestWorld.CONTROL);
        PlanResult result = planner.plan(request);
        require(result.trajectory().isPresent(), "a path is found round one disc", result.message());
        Trajectory plan = result.trajectory().orElseThrow();
        int last = plan.size() - 1;
        require(
                plan.time(0) == 0 && mission.start().distanceTo(plan.x(0), plan.y(0)) < TOLERANCE,
                "a plan begins at the start, at time zero",
                plan.state(0));
        require(mission.goal().contains(plan.x(last), plan.y(last)), "a plan ends in the goal", plan.state(last));
        for (int row = 1; row <= last; row++) {
            checkRow(plan, row, planner.clearance());
        }
        require(
                planner.plan(request).trajectory().map(PlannerContract::states).equals(Optional.of(states(plan))),
                "the same request gives the same plan");
    }

    private static void checkRow(Trajectory plan, int row, double clearance) {
        RobotState state = plan.state(row);
        double seconds = plan.time(row) - plan.time(row - 1);
        require(
                finite(seconds, state.x(), state.y(), state.heading(), state.speed(), plan.yawRate(row)),
                "rows are finite",
                row,
                state);
        require(seconds > 0 && seconds <= MAX_ROW_SECONDS + 1e-9, "rows are at most 0.1 s apart", row, seconds);
        require(
                plan.arc(row) - plan.arc(row - 1) <= TestWorld.ROBOT.maxSpeed() * seconds + TOLERANCE,
                "a plan is continuous and within the top speed",
                row,
                state);
        double keep = TestWorld.ROBOT.radius() + clearance;
        require(
                TestWorld.AT_START.obstacles().distance(state.x(), state.y(), keep) > keep - TOLERANCE,
                "a plan keeps the planner's clearance",
                row,
                state);
    }

    private static List<RobotState> states(Trajectory plan) {
        return IntStream.range(0, plan.size()).mapToObj(plan::state).toList();
    }
}
