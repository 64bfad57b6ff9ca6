package dev.sightline.report;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;
import java.util.function.ToDoubleBiFunction;

/** One line of a plot, read from the robot's own map in each cycle. */
record PlotSignal(String plot, String name, ToDoubleBiFunction<RobotState, Surroundings> reading) {
    static final String CLEARANCE = "clearance";

    /** Distances are measured this far from the body, m. The search costs more the farther it goes. */
    static final double REACH = 1;

    static PlotSignal clearance(Robot robot) {
        var body = new BodyDistance(robot.footprint());
        return new PlotSignal(
                CLEARANCE,
                "to obstacles on the robot's map",
                (at, world) -> body.gap(at.pose(), world.obstacles(), REACH));
    }

    static PlotSignal seenMargin(Robot robot) {
        BodyShape body = BodyShape.of(robot.footprint());
        return new PlotSignal(
                "barrier", "body to unseen space (m)", (at, world) -> body.depthIn(world.seen(), at.pose(), REACH));
    }

    static PlotSignal barrier(String name, BarrierConstraint barrier) {
        return new PlotSignal(
                "barrier", name, (at, world) -> barrier.value(at.x(), at.y(), at.heading(), at.speed(), world));
    }

    /** NaN if a plugin's barrier throws: a gap in a plot must not be what ends a mission. */
    double read(RobotState state, Surroundings world) {
        try {
            return reading.applyAsDouble(state, world);
        } catch (RuntimeException e) {
            return Double.NaN;
        }
    }
}
