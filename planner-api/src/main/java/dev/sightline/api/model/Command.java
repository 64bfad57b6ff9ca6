package dev.sightline.api.model;

/**
 * What the base is to do for one control period.
 *
 * @param speed m/s to reach by the period's end
 * @param yawRate rad/s, anticlockwise
 */
public record Command(double speed, double yawRate) {
    /** Come to rest as fast as the base can. */
    public static final Command STOP = new Command(0, 0);
}
