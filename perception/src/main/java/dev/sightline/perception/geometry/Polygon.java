package dev.sightline.perception.geometry;

import dev.sightline.api.world.Point;
import java.util.List;

/** A simple polygon, with its corners in either order. */
public record Polygon(List<Point> corners) implements Shape {
    public Polygon {
        corners = List.copyOf(corners);
    }

    @Override
    public boolean contains(double x, double y) {
        boolean inside = false;
        Point a = corners.get(corners.size() - 1);
        for (Point b : corners) {
            if ((a.y() > y) != (b.y() > y) && x < a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x())) {
                inside = !inside;
            }
            a = b;
        }
        return inside;
    }

    @Override
    public void trace(Outline outline) {
        Point a = corners.get(corners.size() - 1);
        for (Point b : corners) {
            outline.segment(a.x(), a.y(), b.x(), b.y());
            a = b;
        }
    }
}
