package dev.sightline.api.world;

/** The walled rectangle that holds the mission. */
public record Bounds(double minX, double minY, double maxX, double maxY) {
    /** The extent along x. */
    public double width() {
        return maxX - minX;
    }

    /** The extent along y. */
    public double height() {
        return maxY - minY;
    }

    /** Whether a point is inside or on the walls. */
    public boolean contains(double x, double y) {
        return x >= minX && x <= maxX && y >= minY && y <= maxY;
    }
}
