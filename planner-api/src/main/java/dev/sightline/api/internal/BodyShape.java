package dev.sightline.api.internal;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.SeenSpace;

/**
 * A footprint as the stack reasons with it: all that lies within a rounding of a core. A disc is a point, rounded, and a
 * polygon is its own core.
 *
 * @param rounding m
 * @param reach the farthest that the core is from the origin, m; zero if turning on the spot sweeps nothing
 * @param halfWidth half the narrowest gap that the body can drive straight through, m
 * @param coreLength from the core's tail to its nose, m
 */
public record BodyShape(Footprint footprint, double rounding, double reach, double halfWidth, double coreLength) {

    public static BodyShape of(Footprint body) {
        double rounding = body.corners() == 0 ? body.radius() : 0;
        return new BodyShape(
                body,
                rounding,
                body.radius() - rounding,
                (body.extent(Math.PI / 2) + body.extent(-Math.PI / 2)) / 2,
                body.extent(0) + body.extent(Math.PI) - 2 * rounding);
    }

    public boolean isDisc() {
        return reach == 0;
    }

    /** The least that the outline, at a pose, lies inside seen space, to a centimetre; at most {@code limit}. */
    public double depthIn(SeenSpace seen, Pose pose, double limit) {
        double least = seen.depth(pose.x(), pose.y(), footprint.radius() + limit) - footprint.radius();
        if (isDisc() || least >= limit) {
            return least;
        }
        least = limit;
        for (int i = 0; i < footprint.corners(); i++) {
            int next = (i + 1) % footprint.corners();
            Pose from = pose.compose(new Pose(footprint.x(i), footprint.y(i), 0));
            Pose to = pose.compose(new Pose(footprint.x(next), footprint.y(next), 0));
            double length = from.distanceTo(to.x(), to.y());
            for (double along = 0; along < length; ) {
                double share = along / length;
                double depth = seen.depth(
                        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()), limit + length);
                least = Math.min(least, depth);
                along += Math.max(0.02, depth - least);
            }
        }
        return least;
    }
}
