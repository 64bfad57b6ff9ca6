package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Waypoint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives any planner waypoints and goal headings: what it cannot do itself is made of legs from rest to rest, and turns on the spot. */
final class LegChain implements Planner {
    /** The longest time between two rows, s. */
    private static final double ROW_SPACING = 0.1;

    /** The most that a turn goes between two rows, rad. */
    private static final double TURN_STEP = 0.1;

    private final Planner planner;
    private final Robot robot;
    private final ReliableLimits limits;

    LegChain(Planner planner, Context context) {
        this.planner = planner;
        robot = context.robot();
        limits = ReliableLimits.of(context);
    }

    @Override
    public double clearance() {
        return planner.clearance();
    }

    @Override
    public boolean takesWaypoints() {
        return true;
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        if (planner.takesWaypoints() || request.waypoints().isEmpty()) {
            return facing(request.goal(), planner.plan(request));
        }
        List<Goal> places = Stream.concat(request.waypoints().stream().map(Waypoint::place), Stream.of(request.goal()))
                .toList();
        Trajectory whole = new Trajectory.Builder().add(0, request.start(), 0).build();
        RobotState start = request.start();
        SearchTree tree = SearchTree.EMPTY;
        for (Goal place : places) {
            PlanResult leg = facing(
                    place,
                    planner.plan(new PlanRequest(
                            start,
                            place,
                            request.surroundings().at(request.surroundings().time() + whole.duration()),
                            Optional.empty(),
                            request.seed())));
            if (leg.trajectory().isEmpty()) {
                return leg;
            }
            whole = joined(whole, leg.trajectory().get());
            start = whole.state(whole.size() - 1);
            tree = leg.tree();
        }
        return PlanResult.found(whole, tree);
    }

    private PlanResult facing(Goal goal, PlanResult result) {
        Optional<RobotState> astray = result.trajectory()
                .map(plan -> plan.state(plan.size() - 1))
                .filter(end -> !goal.allowsHeading(end.heading()));
        if (astray.isEmpty()) {
            return result;
        }
        if (!robot.canPivot()) {
            return PlanResult.noPath(
                    "the planner does not end at the heading, and the robot cannot turn on the spot", result.tree());
        }
        double angle =
                Angles.wrap(goal.heading().orElseThrow().angle() - astray.get().heading());
        return PlanResult.found(joined(result.trajectory().orElseThrow(), turn(astray.get(), angle)), result.tree());
    }

    /** The heading is a half cosine in time, whose rate peaks at pi a / 2 T and its change at pi^2 a / 2 T^2. */
    private Trajectory turn(RobotState at, double angle) {
        double size = Math.abs(angle);
        double seconds = Math.max(
                Math.PI * size / (2 * limits.yawShare() * robot.maxYawRate()),
                Math.PI * Math.sqrt(size / (2 * limits.yawAccel())));
        int steps = (int) Math.ceil(Math.max(seconds / ROW_SPACING, Math.PI * size / (2 * TURN_STEP)));
        var rows = new Trajectory.Builder();
        for (int step = 0; step <= steps; step++) {
            double now = angle * (1 - Math.cos(Math.PI * step / steps)) / 2;
            double next = angle * (1 - Math.cos(Math.PI * Math.min(steps, step + 1) / steps)) / 2;
            rows.add(
                    seconds * step / steps,
                    new RobotState(at.x(), at.y(), at.heading() + now, 0),
                    (next - now) * steps / seconds);
        }
        return rows.build();
    }

    private static Trajectory joined(Trajectory first, Trajectory second) {
        return new Trajectory.Builder()
                .addRows(0, first, 0, first.size() - 1)
                .addRows(first.duration(), second, 0, second.size())
                .build();
    }
}
