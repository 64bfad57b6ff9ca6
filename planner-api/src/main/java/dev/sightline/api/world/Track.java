package dev.sightline.api.world;

/**
 * Something that the sensor has seen to move, as a disc with a constant velocity.
 *
 * @param id the same for as long as it is followed
 * @param time when it was last seen, which is when it was at x, y
 * @param velocityX m/s
 * @param velocityY m/s
 * @param radius m
 * @param positionError m by which the disc may be misplaced: two standard deviations, and no hard bound
 * @param velocityError m/s, likewise
 */
public record Track(
        long id,
        double time,
        double x,
        double y,
        double velocityX,
        double velocityY,
        double radius,
        double positionError,
        double velocityError) {
    /** The predicted x. */
    public double xAt(double when) {
        return x + velocityX * (when - time);
    }

    /** The predicted y. */
    public double yAt(double when) {
        return y + velocityY * (when - time);
    }

    /** How far off that prediction may be, m, if the mover keeps its velocity. */
    public double errorAt(double when) {
        return positionError + velocityError * Math.abs(when - time);
    }
}
