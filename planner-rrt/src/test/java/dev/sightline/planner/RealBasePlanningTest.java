package dev.sightline.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Part;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.planner.grid.AStarPlanner;
import dev.sightline.planner.steering.DubinsSteering;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealBasePlanningTest {
    private static Shape box(double minX, double minY, double maxX, double maxY) {
        return new Polygon(
                List.of(new Point(minX, minY), new Point(maxX, minY), new Point(maxX, maxY), new Point(minX, maxY)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lqr", "dubins", "a-star"})
    void plansKeepToTheYawAcceleration(String kind) {
        for (double limit : new double[] {0.5, 4}) {
            var robot = new Robot(0.25, 1.5, 2, 2, 0, limit);
            Planner planner = kind.equals("a-star")
                    ? new AStarPlanner(
                            new AStarPlanner.Settings(0.1, 0.1, 2, 0.75, PlanningProblems.UNICYCLE),
                            PlanningProblems.context(robot))
                    : PlanningProblems.rrtStar(
                            robot,
                            kind.equals("lqr") ? PlanningProblems.LQR : Part.of(kind, context -> new DubinsSteering()));
            Trajectory plan = planner.plan(PlanningProblems.request(PlanningProblems.PILLARS, 1))
                    .trajectory()
                    .orElseThrow();

            for (int row = 1; row + 1 < plan.size(); row++) {
                double turn = Angles.wrap(plan.heading(row + 1) - plan.heading(row));
                assertThat(plan.yawRate(row) * (plan.time(row + 1) - plan.time(row)))
                        .isCloseTo(turn, within(1e-9));
                assertThat(Math.abs(plan.yawRate(row) - plan.yawRate(row - 1)))
                        .isLessThan(limit * (plan.time(row + 1) - plan.time(row - 1)) / 2);
            }
        }
    }

    /** Of the two doors in the middle of a maze, only the upper one may be passed towards the goal. */
    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void theRouteTakesAOneWayLaneInItsOwnDirection(double sense) {
        BarrierConstraint lanes = (x, y, heading, speed, world) ->
                Math.max(Math.abs(x) - 1, (y > 5 ? 1 : -1) * sense * Math.cos(heading) - 0.5);
        List<Shape> walls = List.of(
                box(-1, 1.2, 1, 18.8),
                box(7, 0, 7.3, 18.8),
                box(-7.3, 1.2, -7, 20),
                box(13, 1.2, 13.3, 20),
                box(-13.3, 0, -13, 18.8));
        Surroundings world = new WorldMapper(
                        PlanningProblems.context(PlanningProblems.ROBOT), new Bounds(-20, 0, 20, 20), walls)
                .live();
        var request = new PlanRequest(
                new RobotState(-18 * sense, 10, 0, 0), new Goal(18 * sense, 10, 0.3), world, Optional.empty(), 1);

        Trajectory plan = PlanningProblems.rrtStar(PlanningProblems.ROBOT, PlanningProblems.LQR, lanes)
                .plan(request)
                .trajectory()
                .orElseThrow();

        assertThat(PlanningProblems.states(plan))
                .filteredOn(state -> Math.abs(state.x()) < 1)
                .isNotEmpty()
                .allMatch(state -> state.y() > 5);
    }
}
