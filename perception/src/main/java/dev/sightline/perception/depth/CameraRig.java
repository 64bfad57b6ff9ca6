package dev.sightline.perception.depth;

import java.util.OptionalDouble;

/**
 * How a depth camera is mounted, and what counts as free ground.
 *
 * @param minHeight m; what is nearer to the floor than this is floor
 * @param maxHeight m; what is higher passes over the robot
 * @param maxGap m, of the longest stretch of floor without a return that is overlooked
 * @param maxHole m; if present, invalid pixels that could hide something taller than this clear nothing
 */
public record CameraRig(LensPose lens, double minHeight, double maxHeight, double maxGap, OptionalDouble maxHole) {
    /**
     * A floor that is tilted this far from the declared one still passes for level, rad: 2 degrees for the mount, and
     * the rest for nodding.
     */
    public static final double MAX_TILT = Math.toRadians(4);

    CameraRig at(LensPose other) {
        return new CameraRig(other, minHeight, maxHeight, maxGap, maxHole);
    }

    /** The robot's height, m. It is no lower than its own lens. */
    public double top() {
        return Math.max(maxHeight, lens.height());
    }
}
