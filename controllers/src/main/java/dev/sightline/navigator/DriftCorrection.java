package dev.sightline.navigator;

/** What the navigator does about odometry drift where there is no localiser. */
public enum DriftCorrection {
    /** Matches scans to the known map, once the odometry can no longer vouch for arrival. */
    SCAN_MATCHING,
    /** Nothing: the map's frame stays the odometry's. */
    NONE
}
