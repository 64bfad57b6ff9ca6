package dev.sightline.api.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outline of a robot's body in its own frame, x forward and y left: a disc about the origin, or a polygon. */
public final class Footprint {
    private final double[] xy;
    private final double radius;

    private Footprint(double[] xy, double radius) {
        this.xy = xy;
        this.radius = radius;
    }

    /** A disc about the origin. */
    public static Footprint disc(double radius) {
        return new Footprint(new double[0], radius);
    }

    /** A polygon that does not cross itself, from the x and y of each corner, in either order round it. */
    public static Footprint polygon(double... xy) {
        double area = 0;
        double radius = 0;
        for (int i = 0; i + 1 < xy.length; i += 2) {
            area += xy[i] * xy[(i + 3) % xy.length] - xy[i + 1] * xy[(i + 2) % xy.length];
            radius = Math.max(radius, Math.hypot(xy[i], xy[i + 1]));
        }
        if (xy.length % 2 != 0 || !(Math.abs(area) > 0)) {
            throw new IllegalArgumentException("expected the corners of an area, but got " + Arrays.toString(xy));
        }
        double[] anticlockwise = new double[xy.length];
        for (int i = 0; i < xy.length; i += 2) {
            System.arraycopy(xy, area > 0 ? i : xy.length - 2 - i, anticlockwise, i, 2);
        }
        return new Footprint(anticlockwise, radius);
    }

    /** The radius of the least disc about the origin that holds the body. */
    public double radius() {
        return radius;
    }

    /** The number of corners, which run anticlockwise; zero for a disc. */
    public int corners() {
        return xy.length / 2;
    }

    /** A corner's x. */
    public double x(int corner) {
        return xy[2 * corner];
    }

    /** A corner's y. */
    public double y(int corner) {
        return xy[2 * corner + 1];
    }

    /** How far the body reaches from the origin along a direction of its own frame: zero is ahead. */
    public double extent(double direction) {
        return IntStream.range(0, corners())
                .mapToDouble(i -> x(i) * Math.cos(direction) + y(i) * Math.sin(direction))
                .max()
                .orElse(radius);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Footprint body && radius == body.radius && Arrays.equals(xy, body.xy);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(xy) + Double.hashCode(radius);
    }

    @Override
    public String toString() {
        return corners() == 0 ? "disc(" + radius + ")" : "polygon" + Arrays.toString(xy);
    }
}
