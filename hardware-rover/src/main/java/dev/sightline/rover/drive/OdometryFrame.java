package dev.sightline.rover.drive;

/** How the frame of the rover's poses lies in the map. */
public enum OdometryFrame {
    /** The rover stands at the mission's start when the mission begins, whatever pose it reports there. */
    START,
    /** The rover reports poses in the map's frame. */
    MAP
}
