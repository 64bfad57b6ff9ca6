package dev.sightline.doctor;

import dev.sightline.api.Context;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns a test drive's steps into the keys that the guarantee rests on. */
final class MeasuredBounds {
    /** A short drive does not meet the worst, so each error that it saw is widened by this factor. */
    private static final double MARGIN = 1.35;

    /** The delay is already the longest of some thirty steps. */
    private static final double DELAY_MARGIN = 1.25;

    /** A mission's cycle also maps and filters before its command goes out, s. */
    private static final double CYCLE_WORK = 0.008;

    /** The share of the acceleration that was shown which is counted on. */
    private static final double ACCEL_SHARE = 0.9;

    /** Odometry does not see wheels skid, so no more is believed than a smooth floor gives, 0.3 g, in m/s^2. */
    private static final double GRIP = 3;

    /** The most that the keys allow. */
    private static final double MOST_SPEED_ERROR = 0.9;

    private static final double MOST_ACTUATION = 0.49;

    /** As in a mission, a report must stay out of bounds this long to count, s. */
    private static final double PERSISTENCE = 0.2;

    /** Bounds are rounded outwards to thousandths. */
    private static final double SCALE = 1000;

    /** So that the fit's own rounding does not make an exact base inexact, in thousandths. */
    private static final double FIT_ERROR = 0.1;

    private final List<StepResponse> steps;
    private final Context declared;
    private final RateResponse driving;
    private final RateResponse turning;

    MeasuredBounds(List<StepResponse> steps, Context declared) {
        this.steps = steps;
        this.declared = declared;
        driving = RateResponse.of(MotionRate.SPEED, steps);
        turning = RateResponse.of(MotionRate.YAW_RATE, steps);
    }

    double delay() {
        return up(DELAY_MARGIN * Math.max(driving.delay(), turning.delay()) + CYCLE_WORK);
    }

    double lag() {
        return up(MARGIN * Math.max(driving.lag(), turning.lag()));
    }

    /** All of the speed's error, and the steady part of the yaw rate's. */
    double speed() {
        double seen = Math.max(Math.max(driving.mostGain() - 1, 1 - driving.leastGain()), Math.abs(turning.gain() - 1));
        return Math.min(MOST_SPEED_ERROR, up(MARGIN * seen));
    }

    /** The part of the yaw rate's error that varies. */
    double actuation() {
        return Math.min(MOST_ACTUATION, up(MARGIN * Math.abs(turning.mostGain() / turning.gain() - 1)));
    }

    double accel() {
        return down(Math.min(
                ACCEL_SHARE * driving.limit(), Math.max(GRIP, declared.robot().maxAccel())));
    }

    /** Infinite if the yaw rate showed no limit. */
    double yawAccel() {
        return down(ACCEL_SHARE * turning.limit());
    }

    double tested(MotionRate rate) {
        return response(rate).tested();
    }

    private RateResponse response(MotionRate rate) {
        return rate == MotionRate.SPEED ? driving : turning;
    }

    private static double up(double value) {
        return Math.max(0, Math.ceil(value * SCALE - FIT_ERROR)) / SCALE;
    }

    private static double down(double value) {
        return Math.floor(value * SCALE) / SCALE;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (MotionRate rate : MotionRate.values()) {
            RateResponse seen = response(rate);
            findings.add(Finding.note(
                    rate.label,
                    String.format(
                            Locale.ROOT,
                            "delay up to %.3f s, lag %.3f s, settles at %.1f to %.1f%% of the command, %s",
                            seen.delay(),
                            seen.lag(),
                            100 * seen.leastGain(),
                            100 * seen.mostGain(),
                            Double.isFinite(seen.limit())
                                    ? "starts and brakes at " + Numbers.brief(seen.limit()) + " " + rate.unit
                                            + "^2 or more"
                                    : "shows no limit on its change")));
            steps.stream()
                    .filter(step -> step.rate() == rate && strays(step))
                    .findFirst()
                    .ifPresent(step -> findings.add(Finding.problem(
                            rate.label,
                            "from " + Numbers.brief(step.from()) + " to " + Numbers.brief(step.command()) + " "
                                    + rate.unit
                                    + " it overshot or stalled in a way that no delay and lag describe; tune the base's own"
                                    + " controller, or lower the robot's limits")));
        }
        if (driving.tested() < declared.robot().maxSpeed()) {
            findings.add(Finding.note(
                    "speed",
                    "there was room for " + Numbers.brief(driving.tested())
                            + " m/s only; a larger mission.start_clear_radius" + " tests nearer to robot.max_speed"));
        }
        return findings;
    }

    /** Whether a response left what the bounds allow: behind the slowest base, or beyond the strongest. */
    private boolean strays(StepResponse step) {
        boolean yaw = step.rate() == MotionRate.YAW_RATE;
        double weak = 1 - actuation();
        double least = step.command() * (1 - speed()) * (yaw ? weak : 1);
        double most = step.command() * (1 + speed()) * (yaw ? 1 + actuation() : 1);
        var slowest = new StepModel(
                step.from(), least, delay(), (lag() + declared.period()) / weak, weak * (yaw ? yawAccel() : accel()));
        double sense = Math.signum(step.command() - step.from());
        double lastWithin = 0;
        for (StepResponse.Sample sample : step.samples()) {
            double outside =
                    Math.max(sense * (slowest.at(sample.time()) - sample.value()), sense * (sample.value() - most));
            lastWithin = outside <= step.rate().tolerance ? sample.time() : lastWithin;
            if (sample.time() - lastWithin > PERSISTENCE) {
                return true;
            }
        }
        return false;
    }
}
