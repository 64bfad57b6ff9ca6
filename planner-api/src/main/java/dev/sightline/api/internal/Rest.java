package dev.sightline.api.internal;

/** When a robot counts as standing. A standing robot's estimates are never exactly zero. */
public final class Rest {
    /** m/s. */
    public static final double SPEED = 0.02;

    /** rad/s. */
    public static final double YAW_RATE = 0.05;

    private Rest() {}

    public static boolean isStopped(double speed) {
        return Math.abs(speed) < SPEED;
    }

    public static boolean isStill(double speed, double yawRate) {
        return isStopped(speed) && Math.abs(yawRate) < YAW_RATE;
    }
}
