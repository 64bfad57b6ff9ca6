package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.util.List;

/** Watches the plan ahead for what new detections mean to it. */
final class PathMonitor {
    /** A detection this far outside the clearance can still hide part of the way or slow the robot, m. */
    private static final double NEARBY = 0.5;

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
        double near = body.shape().reach() + keep + NEARBY;
        for (int row = progress.row(); !nearbyDetection && !detected.isEmpty() && isInReach(progress, row); row++) {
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

    boolean hasNews() {
        return nearbyDetection;
    }

    /** Whether the plan heads into the clearance of something detected. */
    boolean isBlocked(Progress progress) {
        Trajectory plan = progress.plan();
        double before = Double.NEGATIVE_INFINITY;
        for (int row = progress.row(); anyDetection && isInReach(progress, row); row++) {
            double distance =
                    body.at(plan.x(row), plan.y(row), plan.heading(row)).distance(obstacles, keep);
            if (distance < blocking && distance < before - APPROACH) {
                return true;
            }
            before = distance;
        }
        return false;
    }

    private boolean isInReach(Progress progress, int row) {
        return row < progress.plan().size()
                && progress.plan().arc(row) - progress.plan().arc(progress.row()) <= reach;
    }
}
