package dev.sightline.api.internal;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surface;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The queries of {@link Obstacles}, asked of a body's {@linkplain BodyShape core} at a pose in place of a point. A {@link Surface}
 * is then as seen from the core's nearest point. One thread at a time may use an instance.
 */
public final class BodyDistance {

    private final BodyShape shape;
    private final PolygonDistance polygon;
    private final Obstacles.Tracer tracer = this::measure;
    private final Surface surface = new Surface();
    private final Bounds box;

    /** The core is nowhere farther from a surface than the origin is, plus this. */
    private final double originToCore;

    private double x;
    private double y;
    private double cos = 1;
    private double sin;

    // The query in hand.
    private @Nullable Consumer<Surface> action;
    private double least;
    private double lever;

    public BodyDistance(Footprint body) {
        shape = BodyShape.of(body);
        polygon = new PolygonDistance(body);
        box = new Bounds(-body.extent(Math.PI), -body.extent(-Math.PI / 2), body.extent(0), body.extent(Math.PI / 2));
        originToCore = polygon.toPoint(0, 0) + 1e-6;
    }

    public BodyShape shape() {
        return shape;
    }

    public BodyDistance at(double originX, double originY, double cosHeading, double sinHeading) {
        x = originX;
        y = originY;
        cos = cosHeading;
        sin = sinHeading;
        return this;
    }

    public BodyDistance at(Pose pose) {
        return at(pose.x(), pose.y(), pose.heading());
    }

    public BodyDistance at(double originX, double originY, double heading) {
        return shape.isDisc() ? at(originX, originY, 1, 0) : at(originX, originY, Math.cos(heading), Math.sin(heading));
    }

    /** The gap between the whole body at a pose and the nearest surface, at most {@code limit}. Negative if they overlap. */
    public double gap(Pose pose, Obstacles obstacles, double limit) {
        return at(pose).distance(obstacles, shape.rounding() + limit) - shape.rounding();
    }

    /** The gap between the whole body and a point; negative inside. */
    public double gap(double px, double py) {
        double dx = px - x;
        double dy = py - y;
        return shape.isDisc()
                ? Math.sqrt(dx * dx + dy * dy) - shape.rounding()
                : polygon.toPoint(dx * cos + dy * sin, dy * cos - dx * sin);
    }

    public double distance(Obstacles obstacles, double limit) {
        if (shape.isDisc()) {
            return obstacles.distance(x, y, limit);
        }
        return nearest(obstacles, limit) ? surface.distance() : limit;
    }

    /** Describes the nearest surface in {@link #surface}; false if there is none within {@code limit}. */
    public boolean nearest(Obstacles obstacles, double limit) {
        if (shape.isDisc()) {
            return obstacles.nearest(x, y, limit, surface);
        }
        double fromOrigin = obstacles.distance(x, y, limit + shape.reach());
        if (fromOrigin >= limit + shape.reach()) {
            return false;
        }
        double bound = Math.min(limit, Math.max(1e-6, fromOrigin + originToCore));
        trace(obstacles, bound, null);
        return least < bound;
    }

    /** Describes each surface within {@code limit}, and hands it over. */
    public void forEachWithin(Obstacles obstacles, double limit, Consumer<Surface> each) {
        if (shape.isDisc()) {
            obstacles.forEachWithin(x, y, limit, surface, each);
        } else {
            trace(obstacles, limit, each);
        }
    }

    /** The surface that was last described. */
    public Surface surface() {
        return surface;
    }

    /** How fast the distance to it grows as the body turns left, m/rad. */
    public double lever() {
        return lever;
    }

    /** Without an action, only the nearest surface is kept. */
    private void trace(Obstacles obstacles, double limit, @Nullable Consumer<Surface> each) {
        action = each;
        least = limit;
        obstacles.trace(x, y, limit + shape.reach(), tracer);
    }

    private void measure(double ax, double ay, double bx, double by, double radius) {
        double fromX = (ax - x) * cos + (ay - y) * sin;
        double fromY = (ay - y) * cos - (ax - x) * sin;
        double toX = (bx - x) * cos + (by - y) * sin;
        double toY = (by - y) * cos - (bx - x) * sin;
        double beyondX = beyond(fromX, toX, box.minX(), box.maxX());
        double beyondY = beyond(fromY, toY, box.minY(), box.maxY());
        if (beyondX * beyondX + beyondY * beyondY > (least + radius) * (least + radius)) {
            return;
        }
        double toCore =
                ax == bx && ay == by ? polygon.toPoint(fromX, fromY) : polygon.toSegment(fromX, fromY, toX, toY);
        if (toCore - radius < least) {
            // Where they overlap the offset still points the way out, and a swollen radius makes the distance negative.
            double sign = toCore < 0 ? -1 : 1;
            double dx = sign * polygon.dx();
            double dy = sign * polygon.dy();
            surface.set(
                    dx * cos - dy * sin,
                    dx * sin + dy * cos,
                    toCore < 0 ? radius - 2 * toCore : radius,
                    polygon.isFlat());
            lever = toCore == 0 ? 0 : polygon.moment() / toCore;
            if (action == null) {
                least = toCore - radius;
            } else {
                action.accept(surface);
            }
        }
    }

    /** The gap between the interval from a to b and that from {@code low} to {@code high}. */
    private static double beyond(double a, double b, double low, double high) {
        double above = (a < b ? a : b) - high;
        double below = low - (a < b ? b : a);
        return above > 0 ? above : below > 0 ? below : 0;
    }
}
