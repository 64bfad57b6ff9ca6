package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.List;
import java.util.Locale;

/** Offers a planner and a nominal controller that the guarantee must not depend on. */
public final class HostilePlugin implements Plugin {
    /** The settings of {@code hostile}. */
    public record Hostility(
            @Setting(about = "How it tries to hit something.")
            Adversary adversary,

            @Setting(about = "How hard, from 0 to 1.") double zeal,

            @Setting(about = "The x of a place to head for.", unit = "m")
            double x,

            @Setting(about = "Its y.", unit = "m") double y) {
        Command command(Context context, RobotState state, Obstacles obstacles) {
            return adversary.command(context, zeal, new Point(x, y), state, obstacles);
        }

        /** As the scenario's {@code controller.nominal}. */
        Keys block() {
            return adversary == Adversary.TRACK
                    ? Keys.of("type", "cbf-qp").with("constraints", List.of())
                    : Keys.of("type", "hostile")
                            .with(
                                    "adversary",
                                    adversary.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                            .with("zeal", zeal)
                            .with("x", x)
                            .with("y", y);
        }
    }

    /** The settings of {@code blind}. */
    public record Arc(
            @Setting(about = "Positive to the left.", unit = "1/m")
            double curvature) {}

    @Override
    public List<Factory<?, Controller>> controllers() {
        return List.of(new Factory<Hostility, Controller>(
                "hostile",
                "Does its best to hit something.",
                Hostility.class,
                (settings, context) -> (state, progress, world) ->
                        Decision.nominal(settings.command(context, state, world.obstacles()))));
    }

    @Override
    public List<Factory<?, Planner>> planners() {
        return List.of(new Factory<Arc, Planner>(
                "blind", "One arc at top speed, whatever is in the way.", Arc.class, BlindPlanner::new));
    }

    private record BlindPlanner(Arc arc, Context context) implements Planner {
        @Override
        public PlanResult plan(PlanRequest request) {
            var rows = new Trajectory.Builder();
            double speed = context.robot().maxSpeed();
            var command = new Command(speed, speed * arc.curvature());
            RobotState state = new RobotState(
                    request.start().x(), request.start().y(), request.start().heading(), speed);
            for (int row = 0; row < 10 * context.mission().timeLimit(); row++) {
                rows.add(row / 10.0, state, command.yawRate());
                state = new DynamicUnicycle(context.robot()).after(state, command, 0.1);
            }
            return PlanResult.found(rows.build(), SearchTree.EMPTY);
        }

        @Override
        public double clearance() {
            return 0;
        }
    }
}
