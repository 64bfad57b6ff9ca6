package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.Locale;
import java.util.Optional;

/**
 * Chooses how near to the goal's centre to aim and to stop, so that the true pose arrives and not only the reported
 * one.
 */
final class ArrivalPolicy {
    /** No smaller disc is aimed for than this share of the tolerance, or this radius in metres. */
    private static final double LEAST_SHARE = 0.25;

    private static final double LEAST_RADIUS = 0.1;

    /** The way that is left is guessed to be this many times the straight line. */
    private static final double DETOUR = 1.5;

    /** Within this distance of the goal, m, the robot no longer chases the localiser's jumps. */
    private static final double FINAL_APPROACH = 1.5;

    private final Goal goal;
    private final Noise noise;
    private final SafetyMargins margins;
    private final Odometer odometer;
    private Goal target;
    private boolean relaxed;

    ArrivalPolicy(Context context, Odometer odometer) {
        this.odometer = odometer;
        goal = context.mission().goal();
        noise = context.noise();
        margins = new SafetyMargins(context);
        target = goal;
    }

    /**
     * The disc to plan for from a place. Planners keep their own reserve for the pose's jitter, up to half the disc.
     */
    Goal targetFrom(RobotState robot) {
        double slip = noise.localisation()
                .map(Noise.Localisation::position)
                .orElseGet(() -> odometer.mapErrorAt(goal.x(), goal.y())
                        - noise.position()
                        + margins.lapse(DETOUR * robot.pose().distanceTo(goal.x(), goal.y())));
        double sure = Math.min(goal.tolerance() - slip, 2 * (goal.tolerance() - slip - 3 * noise.position()));
        target = relaxed ? goal : new Goal(goal.x(), goal.y(), Math.max(leastRadius(goal), sure));
        return target;
    }

    static double leastRadius(Goal goal) {
        return Math.min(goal.tolerance(), Math.max(LEAST_RADIUS, LEAST_SHARE * goal.tolerance()));
    }

    /** After a failed plan: whether to try again for the whole goal, since its centre may be what is blocked. */
    boolean relaxes() {
        relaxed = !relaxed && target.tolerance() < goal.tolerance();
        return relaxed;
    }

    /** Whether a localiser's jump has taken the plan's end so far that a new plan is due. */
    boolean isMissedBy(Progress progress) {
        Trajectory plan = progress.plan();
        int last = plan.size() - 1;
        return plan.length() - plan.arc(progress.row()) > FINAL_APPROACH
                && !target.contains(plan.x(last), plan.y(last));
    }

    /**
     * The sentence that reports arrival, if a robot at rest here has arrived. It says so if the errors leave a doubt.
     */
    Optional<String> arrival(RobotState reported) {
        double distance = reported.pose().distanceTo(goal.x(), goal.y());
        double error = odometer.mapErrorAt(reported.x(), reported.y());
        String arrived = "at rest in the goal, at " + MissionEnd.place(reported);
        if (distance + error <= goal.tolerance()) {
            return Optional.of(arrived);
        }
        double nearest = relaxed || noise.localisation().isPresent()
                ? goal.tolerance()
                : Math.min(goal.tolerance(), 2 * leastRadius(goal));
        return distance > nearest
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s; by the declared noise the true position may be %.2f m from there",
                        arrived,
                        error));
    }
}
