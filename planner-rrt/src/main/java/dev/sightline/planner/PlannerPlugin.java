package dev.sightline.planner;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.planner.grid.AStarPlanner;
import dev.sightline.planner.rrt.RrtStar;
import dev.sightline.planner.rrt.RrtStarSettings;
import dev.sightline.planner.steering.DubinsSteering;
import dev.sightline.planner.steering.LqrSteering;
import dev.sightline.planner.steering.ReedsSheppSteering;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Offers the built-in planners, steering functions and motion models. */
public final class PlannerPlugin implements Plugin {
    /** The settings of {@code unicycle}. */
    public record UnicycleSettings(
            @Setting(
                    about =
                            "The turn rate that plans may use; by default the robot's. The robot cannot drive a plan made with more.",
                    unit = "rad/s",
                    positive = true)
            @Nullable
            Double maxYawRate) {}

    @Override
    public List<Factory<?, Planner>> planners() {
        return List.of(
                new Factory<>(
                        "rrt-star",
                        "Visibility-Aware RRT*: a tree of drivable edges, each checked against the constraints.",
                        RrtStarSettings.class,
                        RrtStar::new),
                new Factory<>(
                        "a-star",
                        "A grid search with an obstacle-distance cost, blind to what the sensor sees.",
                        AStarPlanner.Settings.class,
                        AStarPlanner::new));
    }

    @Override
    public List<Factory<?, SteeringFunction>> steeringFunctions() {
        return List.of(
                new Factory<>(
                        "lqr",
                        "Follows the line through the target pose with a saturated LQR.",
                        LqrSteering.Settings.class,
                        (settings, context) -> new LqrSteering(settings, context.dynamics())),
                new Factory<>(
                        "dubins",
                        "The shortest path of arcs and a straight to the target pose.",
                        Factory.NoSettings.class,
                        (settings, context) -> new DubinsSteering()),
                new Factory<>(
                        "reeds-shepp",
                        "The shortest path of arcs and a straight to the target pose, forwards and backwards.",
                        Factory.NoSettings.class,
                        PlannerPlugin::reedsShepp));
    }

    private static SteeringFunction reedsShepp(Factory.NoSettings settings, Context context) {
        if (context.robot().maxReverseSpeed() == 0) {
            throw new SetupException("its paths reverse; set robot.max_reverse_speed, or use dubins");
        }
        return new ReedsSheppSteering();
    }

    @Override
    public List<Factory<?, Dynamics>> dynamics() {
        return List.of(
                new Factory<>(
                        "unicycle",
                        "The planning model: inputs are speed and yaw rate.",
                        UnicycleSettings.class,
                        (settings, context) -> new Unicycle(
                                context.robot().maxSpeed(),
                                Objects.requireNonNullElse(
                                        settings.maxYawRate(), context.robot().maxYawRate()))),
                new Factory<>(
                        "dynamic-unicycle",
                        "The robot's model: inputs are acceleration and yaw rate.",
                        Factory.NoSettings.class,
                        (settings, context) -> new DynamicUnicycle(context.robot())),
                new Factory<>(
                        "bicycle",
                        "A car's model, with a steering angle: inputs are acceleration and steering rate.",
                        Bicycle.Settings.class,
                        Bicycle::of));
    }
}
