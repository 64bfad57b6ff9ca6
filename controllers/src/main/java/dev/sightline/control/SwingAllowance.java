package dev.sightline.control;

/**
 * The millimetres by which the trailing sides of a polygon may swing out unchecked. Every motion that is checked whole keeps
 * them in hand, so they are spent only once between two such motions. A value is the account under one commitment.
 *
 * @param left m, when the commitment began
 * @param began s
 * @param rate the most that it spends, m/s
 * @param duration for how long, s
 */
record SwingAllowance(double left, double began, double rate, double duration) {
    /** m. */
    static final double WHOLE = 0.002;

    static final SwingAllowance UNSPENT = new SwingAllowance(WHOLE, 0, 0, 0);

    /** The account if a tube takes over whose trailing sides are not checked. */
    SwingAllowance spentOn(ReachableTube tube, double radius) {
        double spent = rate * Math.max(0, Math.min(duration, tube.began() - began));
        return new SwingAllowance(left - spent, tube.began(), radius * tube.fastestTurn(), tube.duration());
    }

    /** Whether it lasts until the robot rests. */
    boolean suffices() {
        return rate * duration <= left;
    }
}
