package dev.sightline.doctor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Fits a {@link StepModel} to a response by least squares (Levenberg-Marquardt, from several starts). */
final class StepFit {
    // The parameters. The limit is held as the time that the whole step would take at it, so that zero is none.
    private static final int DELAY = 0;
    private static final int LAG = 1;
    private static final int RAMP = 2;
    private static final int TARGET = 3;
    private static final int PARAMETERS = 4;

    /** Shares of the response's mean time that the starts give to the delay and the lag. The ramp has the rest. */
    private static final double[][] STARTS = {{0.1, 0.8}, {0.1, 0.1}, {0.4, 0.3}, {0.8, 0.1}, {0.4, 0.05}};

    private static final int ITERATIONS = 60;
    private static final double FIRST_DAMPING = 0.01;
    private static final double DAMPING_FACTOR = 4;
    private static final double LEAST_DAMPING = 1e-9;

    /** The step of the numerical derivatives, and the least lag, s. */
    private static final double TINY = 1e-5;

    /** A rover link reports a stopping base as standing below this, m/s. */
    private static final double DEADBAND = 0.01;

    private final StepResponse step;
    private final OptionalDouble lag;
    private final boolean limited;

    private StepFit(StepResponse step, OptionalDouble lag, boolean limited) {
        this.step = step;
        this.lag = lag;
        this.limited = limited;
    }

    static StepModel of(StepResponse step) {
        return new StepFit(step, OptionalDouble.empty(), true).best();
    }

    /** For a base whose rate can change without limit. */
    static StepModel unlimited(StepResponse step) {
        return new StepFit(step, OptionalDouble.empty(), false).best();
    }

    /** With a lag that is known from several steps, so that one step's noise cannot trade it for delay. */
    static StepModel withLag(StepResponse step, double lag, boolean limited) {
        return new StepFit(step, OptionalDouble.of(lag), limited).best();
    }

    private StepModel best() {
        double end = step.isStop()
                ? 0
                : step.samples().get(step.samples().size() - 1).value();
        double half = step.samples().stream()
                .filter(sample -> Math.abs(sample.value() - end) <= Math.abs(step.from() - end) / 2)
                .mapToDouble(StepResponse.Sample::time)
                .findFirst()
                .orElse(step.duration());
        return Arrays.stream(STARTS)
                .map(share -> refine(new double[] {share[0] * half, share[1] * half, 2 * (1 - share[0]) * half, end}))
                .min(Comparator.comparingDouble(this::cost))
                .map(this::model)
                .orElseThrow();
    }

    private StepModel model(double[] p) {
        double target = step.isStop() ? 0 : p[TARGET];
        double limit = limited && p[RAMP] > 0 ? Math.abs(target - step.from()) / p[RAMP] : Double.POSITIVE_INFINITY;
        return new StepModel(step.from(), target, p[DELAY], Math.max(TINY, lag.orElse(p[LAG])), Math.max(TINY, limit));
    }

    private double[] residuals(double[] p) {
        StepModel model = model(p);
        boolean deadband = step.isStop() && step.rate() == MotionRate.SPEED;
        return step.samples().stream()
                .mapToDouble(sample -> {
                    double expected = model.at(sample.time());
                    return deadband && sample.value() == 0 && Math.abs(expected) < DEADBAND
                            ? 0
                            : expected - sample.value();
                })
                .toArray();
    }

    private double cost(double[] p) {
        return Arrays.stream(residuals(p)).map(error -> error * error).sum();
    }

    private double[] refine(double[] start) {
        double[] p = start;
        double damping = FIRST_DAMPING;
        for (int i = 0; i < ITERATIONS; i++) {
            double[] next = improved(p, damping);
            boolean better = cost(next) < cost(p);
            p = better ? next : p;
            damping = Math.max(LEAST_DAMPING, better ? damping / DAMPING_FACTOR : damping * DAMPING_FACTOR);
        }
        return p;
    }

    /** Solves {@code (J'J + damping I) change = J'r}. Times stay at zero or above. */
    private double[] improved(double[] p, double damping) {
        double[] residuals = residuals(p);
        RealMatrix slopes = MatrixUtils.createRealMatrix(PARAMETERS, residuals.length);
        for (int i = 0; i < PARAMETERS; i++) {
            double[] nudged = p.clone();
            nudged[i] += TINY;
            double[] slope = residuals(nudged);
            Arrays.setAll(slope, sample -> (slope[sample] - residuals[sample]) / TINY);
            slopes.setRow(i, slope);
        }
        RealMatrix normal = slopes.multiplyTransposed(slopes)
                .add(MatrixUtils.createRealIdentityMatrix(PARAMETERS).scalarMultiply(damping));
        double[] next = new QRDecomposition(normal)
                .getSolver()
                .solve(MatrixUtils.createRealVector(slopes.operate(residuals)))
                .toArray();
        Arrays.setAll(next, i -> i == TARGET ? p[i] - next[i] : Math.max(0, p[i] - next[i]));
        return next;
    }
}
