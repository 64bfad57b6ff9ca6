package dev.sightline.planner.rrt;

import dev.sightline.api.Part;
import dev.sightline.api.Setting;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.SteeringFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of {@code rrt-star}. */
public record RrtStarSettings(
        @Setting(
                about =
                        "Samples to draw. Without it the search stops once it has converged, and a replan mends only the stretch that has changed.",
                min = 1,
                max = MAX_ITERATIONS)
        @Nullable
        Integer iterations,

        @Setting(
                about =
                        "While there is no path, the search goes on to this many times the iterations, or without those to this many thousand samples.",
                byDefault = "20",
                min = 1,
                max = 1000)
        int persistence,

        @Setting(
                about =
                        "Wall time after which the best path so far is returned. With it, results depend on the machine.",
                unit = "s",
                positive = true)
        @Nullable
        Double timeBudget,

        @Setting(
                about = "The gap to keep between the body and obstacles; raised if the declared noise needs more.",
                byDefault = "0.1",
                unit = "m",
                min = 0)
        double clearance,

        @Setting(about = "What the path minimises.", byDefault = "time")
        Objective objective,

        @Setting(
                about =
                        "Whether the robot may slow down and turn on the spot: auto is free if a constraint asks for it, as sight does. A constant search is freed once its iterations have found no path.",
                byDefault = "auto")
        Speed speed,

        @Setting(
                about =
                        "Which node grows towards a sample: the nearby one that can turn to it soonest, or the closest, as in the paper.",
                byDefault = "soonest")
        Nearest nearest,

        @Setting(
                about = "The share of samples drawn along a grid route or the best path; the rest are uniform.",
                byDefault = "0.85",
                min = 0,
                max = 1)
        double guidance,

        @Setting(
                about =
                        "Attempts to improve the finished path, under the same constraints. Without it they are 300 if iterations is set, and otherwise stop once they gain little.",
                min = 0,
                max = 1_000_000)
        @Nullable
        Integer shortcuts,

        @Setting(about = "The longest edge towards a sample.", byDefault = "2.5", unit = "m", min = 0.2, max = 100)
        double maxEdge,

        @Setting(about = "The planning model.", byDefault = "{type: unicycle}")
        Part<Dynamics> dynamics,

        @Setting(about = "What shapes the edges.", byDefault = "{type: lqr}")
        Part<SteeringFunction> steering,

        @Setting(
                about = "What every step must satisfy, checked in this order.",
                byDefault = "[{type: collision-cbf}, {type: sight}]")
        List<Part<BarrierConstraint>> constraints) {
    /** No search goes on longer, which bounds its memory. */
    static final int MAX_ITERATIONS = 1_000_000;

    /** Whether speed is a choice. */
    public enum Speed {
        AUTO,
        FREE,
        CONSTANT
    }

    /** Which node grows towards a sample. */
    public enum Nearest {
        SOONEST,
        CLOSEST
    }
}
