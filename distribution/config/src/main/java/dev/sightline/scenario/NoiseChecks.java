package dev.sightline.scenario;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Goal;
import dev.sightline.input.Numbers;

/** Warns of what the declared noise costs. */
final class NoiseChecks {
    private NoiseChecks() {}

    /** With the clearance that the planner keeps. */
    static void advise(Context context, double clearance, Diagnostics diagnostics) {
        var margins = new SafetyMargins(context);
        margins.explain(clearance)
                .ifPresent(cause -> diagnostics.warn(
                        "noise",
                        cause + ", so a gap narrower than "
                                + Numbers.brief(2
                                        * (BodyShape.of(context.robot().footprint())
                                                        .halfWidth()
                                                + clearance)) + " m is closed"));
        Goal goal = context.mission().goal();
        double drift = margins.lapse(context.mission().start().distanceTo(goal.x(), goal.y()));
        if (context.noise().localisation().isEmpty() && drift > goal.tolerance()) {
            diagnostics.warn(
                    "noise.drift",
                    "with no localiser, even a straight line may end " + Numbers.brief(drift)
                            + " m from where the odometry says, which is more than the goal's tolerance");
        }
    }
}
