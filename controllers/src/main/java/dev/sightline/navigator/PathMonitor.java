package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.List;

/** Watches the plan ahead for what new detections mean to it. */
final class PathMonitor {
    /**
     * Beside a straight way, a detection matters only if it slows the robot. Where the way turns it can also hide a part, from
     * this much farther off for each radian, m, and up to the second.
     */
    private static final double NEARBY_PER_RADIAN = 0.5;

    private static final double NEARBY = 0.5;

    /** A blockage can wait until the robot is this long from having to brake for it, s. */
    private static final double SWERVE_TIME = 1;

    /** Detections are gathered for one plan while the robot could drive this share of its sensor's range, or for the second, s. */
    private static final double GATHERING_SHARE = 0.33;

    private static final double LONGEST_GATHERING = 1;

    /** The way is blocked once the clearance is cut by this share. Less can wait for the next refresh. */
    private static final double BLOCKING_SHARE = 0.3;

    /** The plan is watched for so many sensor ranges, plus a stop: a winding path is longer than the line of sight. */
    private static final double WATCHED_RANGES = 1.5;

    /** The plan heads for an obstacle if a row is nearer than the last by more than this rounding error, m. */
    private static final double APPROACH = 1e-6;

    private final BodyDistance body;
    private final double keep;
    private final double blocking;
    private final double reach;
    private final double alongside;
    private final double urgent;
    private final double gathering;
    private final Obstacles obstacles;

    /** With noise, detections go on moving after they were new. */
    private final boolean mapSettles;

    private boolean anyDetection;
    private boolean nearbyDetection;

    PathMonitor(Context context, double clearance, Obstacles obstacles) {
        body = new BodyDistance(context.robot().footprint());
        keep = body.shape().rounding() + clearance;
        blocking = keep - BLOCKING_SHARE * clearance;
        reach = WATCHED_RANGES * SensorSuite.range(context.views())
                + context.robot().stoppingDistance(context.robot().maxSpeed());
        urgent = context.robot().stoppingDistance(context.robot().maxSpeed())
                + context.robot().maxSpeed() * SWERVE_TIME;
        alongside = PlanningReserves.CLEARANCE
                + new SafetyMargins(context).forSpeed(context.robot().maxSpeed(), 0);
        gathering = Math.min(
                LONGEST_GATHERING,
                GATHERING_SHARE
                        * SensorSuite.range(context.views())
                        / context.robot().maxSpeed());
        this.obstacles = obstacles;
        mapSettles = !context.noise().equals(Noise.NONE);
    }

    /** Starts afresh: the plan being made knows of all detections so far. */
    void reset() {
        anyDetection = mapSettles;
        nearbyDetection = false;
    }

    void notice(List<Point> detected, Progress progress) {
        anyDetection |= !detected.isEmpty();
        Trajectory plan = progress.plan();
        double bend = 0;
        for (int row = progress.row();
                !nearbyDetection && !detected.isEmpty() && isWithin(reach, progress, row);
                row++) {
            bend = Math.max(bend, Math.abs(Angles.wrap(plan.heading(row) - plan.heading(progress.row()))));
            double near = body.shape().reach() + keep + Math.min(NEARBY, alongside + NEARBY_PER_RADIAN * bend);
            for (Point point : detected) {
                double dx = point.x() - plan.x(row);
                double dy = point.y() - plan.y(row);
                nearbyDetection |= dx * dx + dy * dy < near * near;
            }
        }
    }

    /** The plan may be blocked, though nothing was detected; and it may be due to be made anew. */
    void suspect(boolean isDue) {
        anyDetection = true;
        nearbyDetection |= isDue;
    }

    /** Whether enough has come into view, some seconds after a plan was asked for, to be worth another. */
    boolean hasGathered(double seconds) {
        return seconds >= gathering;
    }

    boolean hasNews() {
        return nearbyDetection;
    }

    /** Whether the plan heads into the clearance of something detected. */
    boolean isBlocked(Progress progress) {
        return isBlockedWithin(reach, progress);
    }

    /** Whether it does so soon, so that a new plan cannot wait for more detections. */
    boolean isBlockedNearby(Progress progress) {
        return isBlockedWithin(urgent, progress);
    }

    private boolean isBlockedWithin(double metres, Progress progress) {
        Trajectory plan = progress.plan();
        double before = Double.NEGATIVE_INFINITY;
        double clearUntil = Double.NEGATIVE_INFINITY;
        for (int row = progress.row(); anyDetection && isWithin(metres, progress, row); row++) {
            if (plan.arc(row) >= clearUntil) {
                double needed = body.shape().reach() + keep;
                clearUntil = plan.arc(row) + obstacles.distance(plan.x(row), plan.y(row), needed + NEARBY) - needed;
            }
            double distance = plan.arc(row) < clearUntil
                    ? keep
                    : body.at(plan.x(row), plan.y(row), plan.heading(row)).distance(obstacles, keep);
            if (distance < blocking && distance < before - APPROACH) {
                return true;
            }
            before = distance;
        }
        return false;
    }

    private static boolean isWithin(double metres, Progress progress, int row) {
        return row < progress.plan().size()
                && progress.plan().arc(row) - progress.plan().arc(progress.row()) <= metres;
    }
}
