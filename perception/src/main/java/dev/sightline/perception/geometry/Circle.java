package dev.sightline.perception.geometry;

/** A disc. */
public record Circle(double x, double y, double radius) implements Shape {
    @Override
    public boolean contains(double px, double py) {
        return Math.hypot(px - x, py - y) <= radius;
    }

    @Override
    public void trace(Outline outline) {
        outline.disc(x, y, radius);
    }
}
