package dev.sightline.api.world;

/** A reusable holder for one obstacle as seen from a query point: all that lies within a radius of a core. */
public final class Surface {
    private double dx;
    private double dy;
    private double radius;
    private boolean flat;

    /** An empty holder. */
    public Surface() {}

    /** Overwrites the holder; see the accessors. */
    public void set(double dx, double dy, double radius, boolean flat) {
        this.dx = dx;
        this.dy = dy;
        this.radius = radius;
        this.flat = flat;
    }

    /** The query point's x, less that of the nearest point of the core. */
    public double dx() {
        return dx;
    }

    /** The query point's y, less that of the nearest point of the core. */
    public double dy() {
        return dy;
    }

    /** A disc's radius; zero for a segment. */
    public double radius() {
        return radius;
    }

    /** Whether the nearest point is inside a segment, so that it slides as the query point moves. */
    public boolean isFlat() {
        return flat;
    }

    /** The distance from the query point to the surface. */
    public double distance() {
        return Math.sqrt(dx * dx + dy * dy) - radius;
    }
}
