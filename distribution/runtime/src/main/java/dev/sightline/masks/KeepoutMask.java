package dev.sightline.masks;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.OccupancyGrid;
import java.util.List;

/** {@code h} is the signed distance to a mask's occupied cells, less the body, its clearance and the pose's error. */
final class KeepoutMask implements BarrierConstraint {
    /** Farther from a zone than this and a stop, m, {@code h} is level. */
    private static final double REACH = 1;

    private final GridShape zones;
    private final Obstacles outline;
    private final BodyDistance body;
    private final double keep;
    private final double reach;

    KeepoutMask(OccupancyGrid mask, Context context) {
        zones = new GridShape(mask, false);
        body = new BodyDistance(context.robot().footprint());
        keep = body.shape().rounding() + context.clearance() + MasksPlugin.mapError(context.noise());
        reach = body.shape().reach()
                + keep
                + REACH
                + context.robot().stoppingDistance(context.robot().maxSpeed());
        // An index has walls at its bounds, so these lie out of reach.
        Bounds extent = mask.extent();
        outline = ObstacleIndex.of(
                new Bounds(
                        extent.minX() - 2 * reach,
                        extent.minY() - 2 * reach,
                        extent.maxX() + 2 * reach,
                        extent.maxY() + 2 * reach),
                List.of(zones));
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        Bounds walls = outline.bounds();
        if (Math.min(Math.min(x - walls.minX(), walls.maxX() - x), Math.min(y - walls.minY(), walls.maxY() - y))
                < reach) {
            return reach - body.shape().reach() - keep;
        }
        return (zones.contains(x, y)
                        ? -outline.distance(x, y, reach) - body.shape().reach()
                        : body.at(x, y, heading)
                                .distance(outline, reach - body.shape().reach()))
                - keep;
    }
}
