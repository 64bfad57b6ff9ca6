package dev.sightline.rover.scan;

/** Distances along the optical axis. */
@FunctionalInterface
public interface DepthImage {
    /** Metres; positive infinity for nothing in range. NaN, zero and less are invalid. */
    double depth(int column, int row);
}
