package dev.sightline.rover.scan;

import dev.sightline.api.Context;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Most sensors report a failed measurement as they do open space, so only the echoes around it can tell which it is.
 * Not thread-safe.
 */
public final class OutageCheck {
    /** Echoes over no more than this prove nothing, and a loss of more is a failure, rad. It exceeds two packets. */
    private static final double MUCH = Math.toRadians(30);

    /** Echoes beyond this share of the sensor's reach come and go. */
    private static final double STEADY = 0.9;

    /** The rover holds when scans stop, so a longer gap explains no more motion, s. */
    private static final double LONGEST_GAP = 1;

    private final Context context;
    private double[] trusted = {};
    private double trustedStep;
    private double trustedStamp;
    private double gap = Double.NaN;

    public OutageCheck(Context context) {
        this.context = context;
    }

    /**
     * Takes each scan in turn, and returns its sign of an outage if it has one. Only its echoes can then be trusted.
     *
     * @param needsEchoes whether a healthy scan always has some
     */
    public Optional<String> signIn(RangeFan fan, double stamp, boolean needsEchoes) {
        double[] ranges = fan.ranges();
        double step = fan.step();
        if (Double.isNaN(gap)) {
            gap = Math.max(0, Math.min(LONGEST_GAP, stamp - trustedStamp));
        }
        double body = context.robot().radius()
                + context.view().mount().distanceTo(0, 0)
                + context.noise().range();
        if (needsEchoes && echoAngle(ranges, step, range -> range > body) <= MUCH) {
            return Optional.of("has next to no echoes beyond the rover's body");
        }
        if (hasLostEchoes(ranges, step)) {
            return Optional.of("lost many of its echoes at once");
        }
        trusted = ranges;
        trustedStep = step;
        trustedStamp = stamp;
        gap = Double.NaN;
        return Optional.empty();
    }

    /** Since the last trusted scan, more than can have passed out of reach or out of the fan. */
    private boolean hasLostEchoes(double[] ranges, double step) {
        double reach = Arrays.stream(trusted)
                .filter(Double::isFinite)
                .reduce(context.view().range(), Math::max);
        double steady = STEADY * reach - context.robot().maxSpeed() * gap;
        double turn =
                RangeFan.isFullTurn(ranges.length, step) ? 0 : context.robot().maxYawRate() * gap;
        double lost = echoAngle(trusted, trustedStep, range -> range < steady) - echoAngle(ranges, step, range -> true);
        return lost > MUCH + turn + 2 * step;
    }

    private static double echoAngle(double[] ranges, double step, DoublePredicate counts) {
        long echoes =
                Arrays.stream(ranges).filter(Double::isFinite).filter(counts).count();
        return step * (double) echoes;
    }
}
