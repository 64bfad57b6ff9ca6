package dev.sightline.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Part;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.world.Bounds;
import dev.sightline.constraints.ConstraintsPlugin;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.planner.rrt.Objective;
import dev.sightline.planner.rrt.RrtStar;
import dev.sightline.planner.rrt.RrtStarSettings;
import dev.sightline.planner.steering.LqrSteering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Planning problems and planners for tests. */
public final class PlanningProblems {
    /** A wall of pillars between the start and the goal. */
    public static final List<Shape> PILLARS = IntStream.rangeClosed(0, 4)
            .<Shape>mapToObj(i -> new Circle(7.5, 2 * i, 1))
            .toList();

    public static final Robot ROBOT = new Robot(0.25, 1, 0.5, 1, 0);
    public static final Goal GOAL = new Goal(10, 2, 0.3);
    public static final Pose START = new Pose(2, 2, 0);
    public static final Part<Dynamics> UNICYCLE = Part.of(
            "unicycle",
            context -> new Unicycle(context.robot().maxSpeed(), context.robot().maxYawRate()));
    public static final Part<SteeringFunction> LQR =
            Part.of("lqr", context -> new LqrSteering(new LqrSteering.Settings(0.25, 0.25), context.dynamics()));

    private PlanningProblems() {}

    public static Context context(Robot robot) {
        return Context.of(robot, FieldOfView.fromDegrees(70, 3), Noise.NONE, new Mission(START, GOAL, 1, 100), 0.05, 1);
    }

    public static PlanRequest request(List<Shape> known, long seed) {
        return new PlanRequest(
                RobotState.atRest(START),
                GOAL,
                new WorldMapper(context(ROBOT), new Bounds(0, 0, 15, 15), known).live(),
                Optional.empty(),
                seed);
    }

    /** Settings with {@code collision-check} and further constraints, or for none of those {@code sight}. */
    public static RrtStarSettings settings(
            @Nullable Integer iterations,
            double guidance,
            @Nullable Integer shortcuts,
            Objective objective,
            Part<SteeringFunction> steering,
            BarrierConstraint... more) {
        List<Part<BarrierConstraint>> constraints = new ArrayList<>(List.of(builtIn("collision-check")));
        Stream.of(more).forEach(constraint -> constraints.add(Part.of("test", context -> constraint)));
        if (more.length == 0) {
            constraints.add(builtIn("sight"));
        }
        return new RrtStarSettings(
                iterations,
                20,
                null,
                0.1,
                objective,
                RrtStarSettings.Speed.FREE,
                RrtStarSettings.Nearest.SOONEST,
                guidance,
                shortcuts,
                2.5,
                UNICYCLE,
                steering,
                constraints);
    }

    public static RrtStar rrtStar(Robot robot, Part<SteeringFunction> steering, BarrierConstraint... more) {
        return new RrtStar(settings(500, 0.85, 300, Objective.TIME, steering, more), context(robot));
    }

    private static Part<BarrierConstraint> builtIn(String type) {
        Factory<?, BarrierConstraint> factory = new ConstraintsPlugin()
                .constraints().stream()
                        .filter(offer -> offer.name().equals(type))
                        .findFirst()
                        .orElseThrow();
        return Part.of(type, context -> withoutSettings(factory, context));
    }

    private static <P extends Record> BarrierConstraint withoutSettings(
            Factory<P, BarrierConstraint> factory, Context context) {
        return factory.maker().apply(factory.settings().cast(new Factory.NoSettings()), context);
    }

    public static List<RobotState> states(Trajectory plan) {
        return IntStream.range(0, plan.size()).mapToObj(plan::state).toList();
    }

    /**
     * Each row must follow from the one before by the unicycle's motion, within the robot's limits, and end at rest.
     */
    public static void assertDrivable(Trajectory plan, Robot robot) {
        for (int row = 1; row < plan.size(); row++) {
            double seconds = plan.time(row) - plan.time(row - 1);
            Command command = new Command(plan.speed(row), plan.yawRate(row - 1));
            Command limited = robot.limit(command, plan.speed(row - 1), seconds);
            RobotState next = new DynamicUnicycle(robot).after(plan.state(row - 1), command, seconds);
            assertThat(seconds).isBetween(1e-5, 0.1001);
            assertThat(limited.speed()).isCloseTo(command.speed(), within(1e-6));
            assertThat(limited.yawRate()).isCloseTo(command.yawRate(), within(1e-6));
            assertThat(next.pose().distanceTo(plan.x(row), plan.y(row))).isLessThan(2e-4);
            assertThat(Angles.wrap(next.heading() - plan.heading(row))).isCloseTo(0, within(1e-9));
        }
        assertThat(plan.speed(plan.size() - 1)).isZero();
        assertThat(GOAL.contains(plan.x(plan.size() - 1), plan.y(plan.size() - 1)))
                .isTrue();
    }
}
