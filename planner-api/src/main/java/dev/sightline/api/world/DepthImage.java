package dev.sightline.api.world;

/** A depth camera's frame: distances along the optical axis. */
@FunctionalInterface
public interface DepthImage {
    /** Metres, with column 0 on the left and row 0 at the top. NaN, zero and less are invalid; positive infinity is out of range. */
    double depth(int column, int row);
}
