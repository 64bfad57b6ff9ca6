package dev.sightline.api;

import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.List;

/**
 * What a part may know when it is built. Obstacles are not here: they come with each call.
 *
 * @param robot the body and its limits
 * @param view what the sensor covers
 * @param noise the declared error bounds
 * @param mission the start, the goal and the time limit
 * @param period seconds between control cycles
 * @param seed the source of all randomness
 * @param dynamics the planning model for a planner's parts; otherwise the robot's model
 * @param clearance metres that collision constraints keep between the body and obstacles
 * @param constraints those of the enclosing controller, which a nested controller obeys too
 */
public record Context(
        Robot robot,
        FieldOfView view,
        Noise noise,
        Mission mission,
        double period,
        long seed,
        Dynamics dynamics,
        double clearance,
        List<Part<BarrierConstraint>> constraints) {
    /** Copies the list. */
    public Context {
        constraints = List.copyOf(constraints);
    }

    /** The outermost context: the dynamic unicycle, and the clearance that the noise calls for. */
    public static Context of(Robot robot, FieldOfView view, Noise noise, Mission mission, double period, long seed) {
        return new Context(
                robot,
                view,
                noise,
                mission,
                period,
                seed,
                new DynamicUnicycle(robot),
                RestingMargin.of(noise, view),
                List.of());
    }

    /** This context with another model. */
    public Context withDynamics(Dynamics model) {
        return new Context(robot, view, noise, mission, period, seed, model, clearance, constraints);
    }

    /** This context with another clearance. */
    public Context withClearance(double metres) {
        return new Context(robot, view, noise, mission, period, seed, dynamics, metres, constraints);
    }

    /** This context with constraints for a nested controller. */
    public Context withConstraints(List<Part<BarrierConstraint>> inherited) {
        return new Context(robot, view, noise, mission, period, seed, dynamics, clearance, inherited);
    }
}
