package dev.sightline.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Part;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.planner.grid.AStarPlanner;
import dev.sightline.planner.steering.DubinsSteering;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every planner. */
@ParameterizedClass
@ValueSource(strings = {"lqr", "dubins", "a-star"})
class PlannerContractTest {
    private final Planner planner;

    PlannerContractTest(String kind) {
        planner = switch (kind) {
            case "lqr" -> PlanningProblems.rrtStar(PlanningProblems.ROBOT, PlanningProblems.LQR);
            case "dubins" ->
                PlanningProblems.rrtStar(PlanningProblems.ROBOT, Part.of("dubins", context -> new DubinsSteering()));
            default ->
                new AStarPlanner(
                        new AStarPlanner.Settings(0.1, 0.1, 2, 0.75, PlanningProblems.UNICYCLE),
                        PlanningProblems.context(PlanningProblems.ROBOT));
        };
    }

    private Trajectory assertGood(PlanRequest request) {
        Trajectory plan = planner.plan(request).trajectory().orElseThrow();
        assertThat(plan.state(0)).isEqualTo(request.start());
        PlanningProblems.assertDrivable(plan, PlanningProblems.ROBOT);
        Obstacles obstacles = request.surroundings().obstacles();
        double least = obstacles.distance(plan.x(0), plan.y(0), PlanningProblems.ROBOT.radius() + planner.clearance());
        assertThat(PlanningProblems.states(plan))
                .allMatch(state -> obstacles.distance(state.x(), state.y(), 1) >= least - 0.005);
        return plan;
    }

    private static List<Shape> wallWithGap(double width) {
        return List.of(wall(-1, 9), wall(9 + width, 16));
    }

    private static Shape wall(double from, double to) {
        return new Polygon(List.of(new Point(6, from), new Point(6.6, from), new Point(6.6, to), new Point(6, to)));
    }

    @Test
    void plansAreDrivableClearAndShort() {
        for (long seed = 1; seed <= 3; seed++) {
            assertThat(assertGood(PlanningProblems.request(PlanningProblems.PILLARS, seed))
                            .length())
                    .isBetween(17.0, 21.0);
        }
    }

    @Test
    void theSameRequestGivesTheSamePlan() {
        List<RobotState> first =
                PlanningProblems.states(assertGood(PlanningProblems.request(PlanningProblems.PILLARS, 1)));
        assertGood(PlanningProblems.request(List.of(), 2));
        assertThat(PlanningProblems.states(assertGood(PlanningProblems.request(PlanningProblems.PILLARS, 1))))
                .isEqualTo(first);
    }

    @Test
    void aMovingStartIsCarriedOn() {
        PlanRequest resting = PlanningProblems.request(PlanningProblems.PILLARS, 1);
        assertGood(new PlanRequest(
                new RobotState(2, 2, 0, 0.7), resting.goal(), resting.surroundings(), Optional.empty(), 1));
    }

    @Test
    void aStartInsideTheClearanceMovesOut() {
        assertGood(PlanningProblems.request(List.of(new Circle(2.3, 2.4, 0.21)), 1));
    }

    @Test
    void aStartInTheGoalNeedsNoMotion() {
        PlanRequest request = PlanningProblems.request(List.of(), 1);
        assertThat(assertGood(new PlanRequest(
                                new RobotState(10, 2, 0, 0),
                                request.goal(),
                                request.surroundings(),
                                Optional.empty(),
                                1))
                        .length())
                .isLessThan(0.1);
    }

    @Test
    void aGapWithCentimetresToSpareIsFound() {
        assertGood(PlanningProblems.request(wallWithGap(0.76), 1));
    }

    @Test
    void aGapThatIsTooNarrowIsNamed() {
        PlanResult result = planner.plan(PlanningProblems.request(wallWithGap(0.68), 1));
        assertThat(result.trajectory()).isEmpty();
        assertThat(result.message()).contains("no passage", "0.70 m wide");
        assertThat(result.tree().size()).isGreaterThan(100);
    }
}
