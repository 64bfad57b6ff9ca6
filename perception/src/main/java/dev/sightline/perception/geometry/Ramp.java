package dev.sightline.perception.geometry;

import dev.sightline.api.world.Point;

/**
 * A slope across the whole world. The ground rises evenly on the way from one point to another, and stays up beyond.
 *
 * @param rise m; negative for a slope down
 */
public record Ramp(Point from, Point to, double rise) {
    /** How far along a place is: 0 at the foot, and 1 at the head. */
    public double progress(double x, double y) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        return ((x - from.x()) * dx + (y - from.y()) * dy) / (dx * dx + dy * dy);
    }

    /** m. */
    public double heightAt(double x, double y) {
        return rise * Math.max(0, Math.min(1, progress(x, y)));
    }
}
