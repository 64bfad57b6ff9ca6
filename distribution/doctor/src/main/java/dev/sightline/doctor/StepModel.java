package dev.sightline.doctor;

/**
 * The response that the {@code noise} block describes: after a delay, {@code dv/dt = (target - v) / lag}, within a limit.
 *
 * @param limit on {@code |dv/dt|}; may be infinite
 */
record StepModel(double from, double target, double delay, double lag, double limit) {
    /** After so many time constants, 5% of a step is left. */
    private static final double SETTLED = 3;

    double at(double time) {
        double acting = Math.max(0, time - delay);
        double ramp = rampTime();
        double left = ramp == 0 ? gap() : gap() - limit * Math.min(acting, ramp);
        double decay = acting > ramp ? Math.exp((ramp - acting) / lag) : 1;
        return target + Math.signum(from - target) * left * decay;
    }

    double gap() {
        return Math.abs(target - from);
    }

    /** For how long the limit binds. */
    double rampTime() {
        return Math.max(0, gap() / limit - lag);
    }

    /** The greatest {@code |dv/dt|} of this step. The base's limit is no less. */
    double peak() {
        return Math.min(limit, gap() / lag);
    }

    double settlingTime() {
        return delay + rampTime() + SETTLED * lag;
    }

    /** The same base in a step of another size, for planning. It counts on no more than the peak that was shown. */
    StepModel scaledTo(double size) {
        return new StepModel(size, 0, delay, lag, peak());
    }

    /** The integral of a stop. */
    double stoppingDistance() {
        double tail = Math.min(gap(), limit * lag);
        return gap() * delay + (gap() + tail) / 2 * rampTime() + tail * lag;
    }
}
