package dev.sightline.sim;

import java.util.SplittableRandom;

/** An error of one or two dimensions that stays within the unit interval or disc. */
final class BoundedError {
    /** How fast it wanders, per root second or root metre. It then spends much of its time at the rim. */
    private static final double RATE = 0.7;

    /** At its worst it leaps across at most this often, per second; how often is drawn once. */
    private static final double MOST_LEAPS = 1.5;

    private final ErrorMode mode;
    private final boolean planar;
    private final SplittableRandom random;
    private final double leaps;
    private double first;
    private double second;

    private BoundedError(ErrorMode mode, boolean planar, double mostLeaps, SplittableRandom random) {
        this.mode = mode;
        this.planar = planar;
        this.random = random.split();
        leaps = mostLeaps * Math.pow(this.random.nextDouble(), 2);
        if (mode == ErrorMode.WORST) {
            double angle = this.random.nextDouble(2 * Math.PI);
            first = planar ? Math.cos(angle) : Math.signum(Math.PI - angle);
            second = planar ? Math.sin(angle) : 0;
        }
    }

    /** One that does its worst by changing sides, as a pose error does between a scan and the body's arrival. */
    static BoundedError leaping(ErrorMode mode, boolean planar, SplittableRandom random) {
        return new BoundedError(mode, planar, MOST_LEAPS, random);
    }

    /** One that does its worst by keeping to one side, as a rate of drift does. */
    static BoundedError persistent(ErrorMode mode, boolean planar, SplittableRandom random) {
        return new BoundedError(mode, planar, 0, random);
    }

    /** Moves on by some seconds or metres. */
    void advance(double span) {
        if (mode == ErrorMode.WANDER) {
            first += RATE * Math.sqrt(span) * random.nextGaussian();
            second += planar ? RATE * Math.sqrt(span) * random.nextGaussian() : 0;
            double size = Math.max(1, Math.sqrt(first * first + second * second));
            first /= size;
            second /= size;
        } else if (random.nextDouble() < leaps * span) {
            first = -first;
            second = -second;
        }
    }

    double first() {
        return first;
    }

    double second() {
        return second;
    }
}
