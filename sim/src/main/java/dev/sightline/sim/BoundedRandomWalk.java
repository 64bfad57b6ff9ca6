package dev.sightline.sim;

import java.util.SplittableRandom;

/** An error in two dimensions that wanders within the unit disc, and spends much of its time at the rim. */
final class BoundedRandomWalk {
    /** How fast the error wanders, per root second. */
    private static final double RATE = 0.7;

    private final SplittableRandom random;
    private double first;
    private double second;

    BoundedRandomWalk(SplittableRandom random) {
        this.random = random;
    }

    void advance(double seconds) {
        first += RATE * Math.sqrt(seconds) * random.nextGaussian();
        second += RATE * Math.sqrt(seconds) * random.nextGaussian();
        double size = Math.max(1, Math.sqrt(first * first + second * second));
        first /= size;
        second /= size;
    }

    double first() {
        return first;
    }

    double second() {
        return second;
    }
}
