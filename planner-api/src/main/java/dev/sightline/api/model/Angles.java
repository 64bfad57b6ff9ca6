package dev.sightline.api.model;

/** Arithmetic on angles in radians. */
public final class Angles {
    private static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** The same direction within [-pi, pi]. */
    public static double wrap(double angle) {
        return Math.abs(angle) <= Math.PI ? angle : angle - TURN * Math.rint(angle / TURN);
    }
}
