package dev.sightline.world;

import dev.sightline.api.SetupException;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Shape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An obstacle's keys for the third dimension. Without any, it is a wall that is taller than the robot. */
public record Elevation(
        @Nullable Double height,
        @Nullable Double underside,
        @Nullable Double depth,
        @Nullable Boolean dark) {
    static final Elevation WALL = new Elevation(null, null, null, null);

    static final String HEIGHT = "In world.hidden: its top, above the ground. By default it is taller than any robot.";
    static final String UNDERSIDE = "In world.hidden: the room under it. By default it stands on the ground.";
    static final String DEPTH = "In world.hidden: makes it a pit of this depth.";
    static final String DARK = "In world.hidden: whether it gives a depth camera no return.";

    void check() {
        if (depth != null && (height != null || underside != null || Objects.equals(dark, true))) {
            throw new SetupException("depth makes it a pit, which has no height or underside and is not dark");
        }
        if (height != null && underside != null && height <= underside) {
            throw new SetupException("expected height, which is that of its top, to be above underside");
        }
    }

    public boolean isWall() {
        return height == null && underside == null && depth == null && !Objects.equals(dark, true);
    }

    /** A shape with this elevation, there from one time until another. */
    public Prism of(Shape shape, double from, double until) {
        return depth != null
                ? new Prism(shape, -depth, 0, false, from, until)
                : new Prism(
                        shape,
                        Objects.requireNonNullElse(underside, 0.0),
                        Objects.requireNonNullElse(height, Double.POSITIVE_INFINITY),
                        Objects.equals(dark, true),
                        from,
                        until);
    }
}
