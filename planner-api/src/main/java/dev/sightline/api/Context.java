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
 * @param view what the sensor covers: for a sensor its own view, and for other parts the first
 * @param noise the declared error bounds
 * @param mission the start, the goal and the time limit
 * @param period seconds between control cycles
 * @param seed the source of all randomness
 * @param dynamics the planning model for a planner's parts; otherwise the robot's model
 * @param clearance metres that collision constraints keep between the body and obstacles
 * @param constraints those of the enclosing controller, which a nested controller obeys too
 * @param views what each of the sensors covers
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
        List<Part<BarrierConstraint>> constraints,
        List<FieldOfView> views) {
    /** Copies the lists. */
    public Context {
        constraints = List.copyOf(constraints);
        views = List.copyOf(views);
    }

    /** The context of a robot with one sensor. */
    public Context(
            Robot robot,
            FieldOfView view,
            Noise noise,
            Mission mission,
            double period,
            long seed,
            Dynamics dynamics,
            double clearance,
            List<Part<BarrierConstraint>> constraints) {
        this(robot, view, noise, mission, period, seed, dynamics, clearance, constraints, List.of(view));
    }

    /** The outermost context: the dynamic unicycle, and the clearance that the noise calls for. */
    public static Context of(Robot robot, FieldOfView view, Noise noise, Mission mission, double period, long seed) {
        return of(robot, List.of(view), noise, mission, period, seed);
    }

    /** The same for a robot with one or more sensors. */
    public static Context of(
            Robot robot, List<FieldOfView> views, Noise noise, Mission mission, double period, long seed) {
        return new Context(
                robot,
                views.get(0),
                noise,
                mission,
                period,
                seed,
                new DynamicUnicycle(robot),
                RestingMargin.of(noise, views),
                List.of(),
                views);
    }

    /** This context for the sensor that has one of its views. */
    public Context withView(FieldOfView own) {
        return new Context(robot, own, noise, mission, period, seed, dynamics, clearance, constraints, views);
    }

    /** This context with another model. */
    public Context withDynamics(Dynamics model) {
        return new Context(robot, view, noise, mission, period, seed, model, clearance, constraints, views);
    }

    /** This context with another clearance. */
    public Context withClearance(double metres) {
        return new Context(robot, view, noise, mission, period, seed, dynamics, metres, constraints, views);
    }

    /** This context with constraints for a nested controller. */
    public Context withConstraints(List<Part<BarrierConstraint>> inherited) {
        return new Context(robot, view, noise, mission, period, seed, dynamics, clearance, inherited, views);
    }
}
