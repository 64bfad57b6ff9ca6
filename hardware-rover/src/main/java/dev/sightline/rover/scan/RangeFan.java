package dev.sightline.rover.scan;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.MessageText;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Range readings as a sensor reported them, before they are placed in the map.
 *
 * <p>A reading is a distance, positive infinity for nothing in range, negative infinity for something too near to
 * measure, {@link #TOUCHING}, or NaN for invalid.
 */
public final class RangeFan {
    /** The reading of something that touches the sensor. */
    public static final double TOUCHING = 0;

    /** The widest run of beams that a lidar loses with one packet, rad. */
    public static final double DROPOUT = Math.toRadians(12);

    /** The sentence for each sensor's {@code angle_offset_deg} setting. */
    public static final String ABOUT_OFFSET = "Added to every bearing, anticlockwise, for a scanner that is turned.";

    private static final double TURN = 2 * Math.PI;

    /** The share of a step within which two bearings are the same; they arrive as 32-bit floats. */
    private static final double ALIGNED = 0.02;

    /** Some drivers end a turn at 359 degrees, however fine their step. */
    private static final double NARROW_SEAM = Math.toRadians(1.05);

    private final double first;
    private final double step;
    private final double minRange;
    private final double maxRange;
    private final double[] ranges;

    /** Copies the readings. The step is anticlockwise, and may be negative. */
    public RangeFan(double first, double step, double minRange, double maxRange, double[] ranges) {
        int count = ranges.length;
        if (count < 2 || !Double.isFinite(first) || !isStep(step)) {
            throw new IllegalArgumentException("it has no fan of beams");
        }
        if (!(minRange >= 0 && maxRange > minRange)) {
            throw new IllegalArgumentException("its range limits are invalid");
        }
        this.first = step > 0 ? first : first + (count - 1) * step;
        this.step = Math.abs(step);
        this.minRange = minRange;
        this.maxRange = maxRange;
        this.ranges = new double[count];
        Arrays.setAll(this.ranges, i -> ranges[step > 0 ? i : count - 1 - i]);
    }

    /** Whether beams can lie this far apart. */
    public static boolean isStep(double step) {
        return Math.abs(step) > 1e-5 && Math.abs(step) < Math.PI;
    }

    /** The same readings from a scanner that hangs upside down or not, and is then turned anticlockwise. */
    public RangeFan mounted(boolean upsideDown, double offset) {
        double sense = upsideDown ? -1 : 1;
        return new RangeFan(sense * first + offset, sense * step, minRange, maxRange, ranges);
    }

    /** The same readings, with bearings taken from a direction that lies at {@code heading} in the present frame. */
    RangeFan seenFrom(double heading) {
        return new RangeFan(first - heading, step, minRange, maxRange, ranges);
    }

    /** The beams that span the opening {@code angle} about bearing zero, as far as there are any. */
    RangeFan croppedTo(double angle) {
        double start = startAboutZero();
        int from = (int) Math.floor((-angle / 2 - start) / step + ALIGNED);
        int to = (int) Math.ceil((angle / 2 - start) / step - ALIGNED);
        if (!isFullTurn()) {
            from = Math.min(Math.max(from, 0), ranges.length - 2);
            to = Math.max(Math.min(to, ranges.length - 1), from + 1);
        }
        double[] kept = new double[to - from + 1];
        for (int i = from; i <= to; i++) {
            kept[i - from] = i >= 0 && i < ranges.length ? ranges[i] : acrossTheSeam(i);
        }
        return new RangeFan(start + from * step, step, minRange, maxRange, kept);
    }

    private double startAboutZero() {
        double half = (ranges.length - 1) * step / 2;
        return Angles.wrap(first + half) - half;
    }

    /** Whether the beams go all round, but for a dropout at the seam. */
    public boolean isFullTurn() {
        return isFullTurn(ranges.length, step);
    }

    /** Whether so many beams do. */
    public static boolean isFullTurn(int beams, double step) {
        return TURN - beams * Math.abs(step) <= Math.max(DROPOUT, Math.abs(step) / 2);
    }

    /** A turn need not be a whole number of steps. Between two beams the shorter holds, and NaN spreads. */
    private double acrossTheSeam(int beam) {
        double at = beam - Math.floor(beam * step / TURN) * TURN / step;
        int below = (int) Math.floor(at + ALIGNED);
        int above = (int) Math.ceil(at - ALIGNED);
        int last = ranges.length - 1;
        if (above <= last) {
            return Math.min(ranges[below], ranges[above]);
        }
        if (at >= TURN / step - ALIGNED) {
            return ranges[0];
        }
        boolean closed = TURN - last * step <= Math.max(1.5 * step, NARROW_SEAM);
        return closed ? Math.min(ranges[last], ranges[0]) : Double.NaN;
    }

    /** This fan without the invalid beams at its two ends, if two beams are left. */
    RangeFan trimmed() {
        int[] valid = IntStream.range(0, ranges.length)
                .filter(i -> !Double.isNaN(ranges[i]))
                .toArray();
        return valid.length < 2
                ? this
                : new RangeFan(
                        first + valid[0] * step,
                        step,
                        minRange,
                        maxRange,
                        Arrays.copyOfRange(ranges, valid[0], valid[valid.length - 1] + 1));
    }

    /** This fan with nothing cleared but the way to an echo. */
    public RangeFan echoesOnly() {
        double[] echoes = Arrays.stream(ranges)
                .map(range -> range == Double.POSITIVE_INFINITY ? Double.NaN : range)
                .toArray();
        return new RangeFan(first, step, minRange, maxRange, echoes);
    }

    double[] ranges() {
        return ranges.clone();
    }

    double step() {
        return step;
    }

    double bearing(int beam) {
        return first + beam * step;
    }

    /** The reading of the nearest beam; NaN outside the fan. */
    double rangeAt(double bearing) {
        long beam = Math.round((bearing - first) / step);
        return beam >= 0 && beam < ranges.length ? ranges[(int) beam] : Double.NaN;
    }

    double minRange() {
        return minRange;
    }

    double maxRange() {
        return maxRange;
    }

    boolean isBlind() {
        return Arrays.stream(ranges).allMatch(Double::isNaN);
    }

    boolean isTouched() {
        return Arrays.stream(ranges).anyMatch(range -> range == TOUCHING);
    }

    /** How this fan covers less than the scenario claims, if it does. */
    Optional<String> shortfall(FieldOfView view, Robot robot) {
        double last = first + (ranges.length - 1) * step;
        double missingRight = Math.max(0, first + view.angle() / 2);
        double missingLeft = Math.max(0, view.angle() / 2 - last);
        // Each beam stands for one step, so n beams cover n steps.
        if (missingRight + missingLeft > step * (1 + ALIGNED)) {
            return Optional.of("it covers " + MessageText.number(Math.toDegrees(first)) + " to "
                    + MessageText.number(Math.toDegrees(last)) + " deg, but sensor.fov_deg is "
                    + MessageText.number(Math.toDegrees(view.angle())));
        }
        // Ranges may have been rounded to centimetres.
        double rounding = 0.0101;
        if (maxRange < view.range() - rounding) {
            return Optional.of("it reaches " + MessageText.number(maxRange) + " m, but sensor.range is "
                    + MessageText.number(view.range()));
        }
        double underTheBody = -new BodyDistance(robot.footprint())
                .gap(view.mount().x(), view.mount().y());
        if (minRange > Math.max(view.minRange(), underTheBody) + rounding) {
            return Optional.of("it is blind within " + MessageText.number(minRange) + " m, but sensor.min_range is "
                    + MessageText.number(view.minRange()));
        }
        return Optional.empty();
    }

    /** The scan from a pose in the map, trusted no nearer and no farther than both the sensor and the scenario say. */
    Scan toScan(double time, Pose origin, FieldOfView view) {
        double[] readings = Arrays.stream(ranges)
                .map(range -> range > 0 ? range : Double.NaN)
                .toArray();
        return new Scan(
                time,
                origin,
                first,
                step,
                Math.max(minRange, view.minRange()),
                Math.min(maxRange, view.range()),
                readings);
    }
}
