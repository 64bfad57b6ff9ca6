package dev.sightline.doctor;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one of a base's two rates answers steps, taken over all of them.
 *
 * @param delay the longest of any step, s
 * @param lag of starting or of stopping, whichever is longer, s
 * @param limit the least peak acceleration of the large steps; infinite for a yaw rate that showed no limit
 * @param leastGain the least share of a command at which it was seen to settle
 * @param tested the largest command
 */
record RateResponse(double delay, double lag, double limit, double leastGain, double mostGain, double tested) {
    /** Steps below this share of the largest are mostly noise. */
    private static final double USEFUL = 0.4;

    /** Only steps above this share of the largest can show the limit. */
    private static final double LARGE = 0.7;

    /** A limit shows where it binds for this share of the lag, and for so many reports. A shorter ramp counts as lag. */
    private static final double BINDING = 0.5;

    private static final int BINDING_REPORTS = 3;

    /** It must also cut the squared error by this factor, which noise and a wandering gain do not. */
    private static final double BETTER_FIT = 4;

    /** Reports are averaged over this long, so that their noise is not taken for the base's, s. */
    private static final double WINDOW = 0.25;

    static RateResponse of(MotionRate rate, List<StepResponse> all) {
        List<StepResponse> own =
                all.stream().filter(step -> step.rate() == rate).toList();
        double tested =
                own.stream().mapToDouble(step -> Math.abs(step.command())).max().orElseThrow();
        List<StepResponse> starts = useful(own, false);
        List<StepResponse> stops = useful(own, true);
        boolean limited = rate == MotionRate.SPEED || showsLimit(starts) || showsLimit(stops);
        List<StepModel> started = fit(starts, limited);
        List<StepModel> stopped = fit(stops, limited);
        var gains = IntStream.range(0, starts.size())
                .boxed()
                .flatMapToDouble(i -> settledGains(starts.get(i), started.get(i)))
                .summaryStatistics();
        return new RateResponse(
                Stream.concat(started.stream(), stopped.stream())
                        .mapToDouble(StepModel::delay)
                        .max()
                        .orElseThrow(),
                Math.max(started.get(0).lag(), stopped.get(0).lag()),
                limited ? Math.min(leastPeak(started), leastPeak(stopped)) : Double.POSITIVE_INFINITY,
                gains.getMin(),
                gains.getMax(),
                tested);
    }

    private static List<StepResponse> useful(List<StepResponse> steps, boolean stops) {
        List<StepResponse> kind =
                steps.stream().filter(step -> step.isStop() == stops).toList();
        double largest = kind.stream().mapToDouble(StepResponse::level).max().orElseThrow();
        return kind.stream().filter(step -> step.level() >= USEFUL * largest).toList();
    }

    private static boolean showsLimit(List<StepResponse> steps) {
        StepResponse largest =
                Collections.max(steps, Comparator.comparingDouble(step -> Math.abs(step.command() - step.from())));
        StepResponse step = transientOf(largest);
        StepModel model = StepFit.of(step);
        return model.rampTime()
                        > Math.max(
                                BINDING * model.lag(),
                                BINDING_REPORTS
                                        * step.duration()
                                        / (step.samples().size() - 1))
                && BETTER_FIT * squaredError(step, model) < squaredError(step, StepFit.unlimited(step));
    }

    private static double squaredError(StepResponse step, StepModel model) {
        return step.samples().stream()
                .mapToDouble(sample -> Math.pow(model.at(sample.time()) - sample.value(), 2))
                .sum();
    }

    /** What follows it is left out of a fit, since the gain may wander. */
    private static StepResponse transientOf(StepResponse step) {
        return step.until(StepFit.of(step).settlingTime() + WINDOW);
    }

    /** With the median of the steps' own lags. */
    private static List<StepModel> fit(List<StepResponse> steps, boolean limited) {
        List<StepResponse> transients =
                steps.stream().map(RateResponse::transientOf).toList();
        double[] lags = transients.stream()
                .mapToDouble(step -> (limited ? StepFit.of(step) : StepFit.unlimited(step)).lag())
                .sorted()
                .toArray();
        return transients.stream()
                .map(step -> StepFit.withLag(step, lags[lags.length / 2], limited))
                .toList();
    }

    private static double leastPeak(List<StepModel> models) {
        double largest = models.stream().mapToDouble(StepModel::gap).max().orElseThrow();
        return models.stream()
                .filter(model -> model.gap() >= LARGE * largest)
                .mapToDouble(StepModel::peak)
                .min()
                .orElseThrow();
    }

    /** The lag smooths what the base aims for, so each window's aim is {@code mean + lag * slope}. */
    private static DoubleStream settledGains(StepResponse step, StepModel model) {
        List<StepResponse.Sample> settled = step.samples().stream()
                .filter(sample -> sample.time() > model.settlingTime())
                .toList();
        DoubleStream.Builder aims = DoubleStream.builder().add(model.target());
        for (int from = 0; from < settled.size(); from++) {
            double integral = 0;
            for (int to = from + 1; to < settled.size(); to++) {
                StepResponse.Sample before = settled.get(to - 1);
                StepResponse.Sample last = settled.get(to);
                integral += (before.value() + last.value()) / 2 * (last.time() - before.time());
                double seconds = last.time() - settled.get(from).time();
                if (seconds >= WINDOW) {
                    aims.add((integral
                                    + model.lag()
                                            * (last.value() - settled.get(from).value()))
                            / seconds);
                    break;
                }
            }
        }
        return aims.build().map(aim -> aim / step.command());
    }

    /** The middle of the gains. */
    double gain() {
        return (leastGain + mostGain) / 2;
    }
}
