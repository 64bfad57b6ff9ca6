package dev.sightline.constraints;

/** Turns a barrier condition that is quadratic in the speed into a speed limit. */
final class QuadraticRoots {
    private QuadraticRoots() {}

    /** The least positive v with {@code a v^2 + b v + c = 0}: zero if c is not positive, infinite if there is none. */
    static double leastPositive(double a, double b, double c) {
        if (c <= 0) {
            return 0;
        }
        double denominator = Math.sqrt(b * b - 4 * a * c) - b;
        return denominator > 0 ? 2 * c / denominator : Double.POSITIVE_INFINITY;
    }
}
