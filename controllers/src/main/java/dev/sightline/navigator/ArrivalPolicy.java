package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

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

    /** The share of the heading's tolerance that a plan may use up. The rest is for tracking and for errors. */
    private static final double HEADING_SHARE = 0.5;

    private final Goal goal;
    private final Noise noise;
    private final SafetyMargins margins;
    private final Odometer odometer;
    private Goal target;
    private boolean relaxed;

    ArrivalPolicy(Context context, Odometer odometer, Goal goal) {
        this.odometer = odometer;
        this.goal = goal;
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
        target = relaxed ? goal : goal.withTolerance(Math.max(leastRadius(goal), sure));
        return goal.heading()
                .map(way -> target.facing(way.angle(), HEADING_SHARE * way.tolerance()))
                .orElse(target);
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

    /** Whether the rest of a plan comes near enough to count as passing. */
    boolean isPassedBy(Progress progress) {
        Trajectory plan = progress.plan();
        return IntStream.range(progress.row(), plan.size()).anyMatch(row -> isIn(plan.x(row), plan.y(row)));
    }

    /** Whether a robot that reports this place is in the disc: for sure, or as surely as its errors allow. */
    boolean isIn(double x, double y) {
        double nearest = relaxed || noise.localisation().isPresent()
                ? goal.tolerance()
                : Math.min(goal.tolerance(), 2 * leastRadius(goal));
        double distance = Math.hypot(x - goal.x(), y - goal.y());
        return distance <= nearest
                || (distance <= goal.tolerance() && distance + odometer.mapErrorAt(x, y) <= goal.tolerance());
    }

    /** The turn, rad, that a robot with this reported heading must still make; empty if none. */
    OptionalDouble turnLeft(double heading) {
        return goal.heading().stream()
                .filter(way -> Math.abs(Angles.wrap(way.angle() - heading))
                        > Math.max(HEADING_SHARE * way.tolerance(), way.tolerance() - noise.heading()))
                .mapToDouble(way -> Angles.wrap(way.angle() - heading))
                .findFirst();
    }

    /** The sentence that reports arrival. It says so if the errors leave a doubt. */
    String arrival(RobotState reported) {
        double error = odometer.mapErrorAt(reported.x(), reported.y());
        String arrived = "at rest in the goal, at " + MissionEnd.place(reported)
                + (goal.heading().isPresent()
                        ? ", heading " + Math.round(Math.toDegrees(reported.heading())) + " deg"
                        : "");
        return reported.pose().distanceTo(goal.x(), goal.y()) + error <= goal.tolerance()
                ? arrived
                : String.format(
                        Locale.ROOT,
                        "%s; by the declared noise the true position may be %.2f m from there",
                        arrived,
                        error);
    }
}
