package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.planner.motion.PlanningLimits;
import dev.sightline.planner.motion.PoseBuffer;

/** What a path minimises. */
public enum Objective {
    /** Seconds, with speeding up, braking and turning on the spot. */
    TIME,
    /** Metres; time only breaks ties, so that turning on the spot is not free. */
    LENGTH,
    /** The paper's integral of {@code e'e + u'u}, with {@code e} the error from each edge's target. */
    QUADRATIC;

    private static final double TIE_BREAK = 0.02;

    /** The cost of a second at top speed, which turns estimates of time into costs. */
    double perSecond(PlanningLimits limits) {
        return switch (this) {
            case TIME -> 1;
            case LENGTH -> limits.speed();
            case QUADRATIC -> limits.speed() * limits.speed();
        };
    }

    /** The cost at the end of a timed list of poses, whose last edge begins at {@code from}. */
    double at(PoseBuffer poses, int from, double costBefore, MotionPrimitive primitive) {
        int last = poses.size() - 1;
        return switch (this) {
            case TIME -> poses.time(last);
            case LENGTH -> poses.arc(last) + TIE_BREAK * poses.time(last);
            case QUADRATIC -> costBefore + quadratic(poses, from, primitive);
        };
    }

    private static double quadratic(PoseBuffer poses, int from, MotionPrimitive primitive) {
        double sum = 0;
        for (int i = from; i < poses.size(); i++) {
            double seconds = poses.time(i) - poses.time(i - 1);
            double dx = poses.x(i) - primitive.x();
            double dy = poses.y(i) - primitive.y();
            double error = Angles.wrap(poses.heading(i) - primitive.heading());
            double yawRate = (poses.heading(i) - poses.heading(i - 1)) / seconds;
            sum += (dx * dx + dy * dy + error * error + poses.speed(i) * poses.speed(i) + yawRate * yawRate) * seconds;
        }
        return sum;
    }
}
