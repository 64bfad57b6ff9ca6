package dev.sightline.rover.scan;

/**
 * How a depth camera stands above the floor, and what counts as an obstacle.
 *
 * @param height m, of the lens
 * @param pitch rad, positive looking down
 * @param roll rad, positive with the right side down
 * @param minHeight m; what is lower is floor
 * @param maxHeight m; what is higher passes over the rover
 * @param maxHole m; a run of invalid pixels that could hide nothing taller than this is overlooked
 */
public record CameraRig(double height, double pitch, double roll, double minHeight, double maxHeight, double maxHole) {}
