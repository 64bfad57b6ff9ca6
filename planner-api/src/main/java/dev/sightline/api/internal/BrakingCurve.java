package dev.sightline.api.internal;

/**
 * The speed from which a robot can still stop within a gap, {@code alpha(h) = sqrt(2 a h + c^2) - c}: the class-K
 * function of the CBF-QP's barriers. The constant c keeps its slope finite at {@code h = 0}.
 *
 * @param deceleration a, m/s^2
 */
public record BrakingCurve(double deceleration) {
    /** c, m/s. */
    private static final double ROUNDING = 0.05;

    /** Negative for a negative gap. */
    public double speedAt(double gap) {
        return Math.copySign(root(gap) - ROUNDING, gap);
    }

    /** The derivative of {@link #speedAt}, 1/s. */
    public double slopeAt(double gap) {
        return deceleration / root(gap);
    }

    /** A gap beyond which the curve allows a speed. */
    public double gapFor(double speed) {
        return (speed + ROUNDING) * (speed + ROUNDING) / (2 * deceleration);
    }

    private double root(double gap) {
        return Math.sqrt(2 * deceleration * Math.abs(gap) + ROUNDING * ROUNDING);
    }
}
