package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.planner.motion.Limits;
import dev.sightline.planner.motion.Poses;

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
    double perSecond(Limits limits) {
        return switch (this) {
            case TIME -> 1;
            case LENGTH -> limits.speed();
            case QUADRATIC -> limits.speed() * limits.speed();
        };
    }

    /** The cost at the end of a timed list of poses, whose last edge begins at {@code from}. */
    double at(Poses poses, int from, double costBefore, Leg leg) {
        int last = poses.size() - 1;
        return switch (this) {
            case TIME -> poses.time(last);
            case LENGTH -> poses.arc(last) + TIE_BREAK * poses.time(last);
            case QUADRATIC -> costBefore + quadratic(poses, from, leg);
        };
    }

    private static double quadratic(Poses poses, int from, Leg leg) {
        double sum = 0;
        for (int i = from; i < poses.size(); i++) {
            double seconds = poses.time(i) - poses.time(i - 1);
            double dx = poses.x(i) - leg.x();
            double dy = poses.y(i) - leg.y();
            double error = Angles.wrap(poses.heading(i) - leg.heading());
            double yawRate = (poses.heading(i) - poses.heading(i - 1)) / seconds;
            sum += (dx * dx + dy * dy + error * error + poses.speed(i) * poses.speed(i) + yawRate * yawRate) * seconds;
        }
        return sum;
    }
}
