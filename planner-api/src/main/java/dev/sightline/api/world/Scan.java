package dev.sightline.api.world;

import dev.sightline.api.model.Pose;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One immutable fan of range readings. A reading is the distance to an obstacle, positive infinity when nothing is
 * within {@link #maxRange}, or NaN when it is invalid. An invalid reading clears nothing.
 *
 * <p>A depth camera may know less: that the ground is free up to some distance, and nothing of what lies between there
 * and the obstacle. See {@link #clearRange}.
 */
public final class Scan {
    private final double time;
    private final Pose origin;
    private final double firstBearing;
    private final double bearingStep;
    private final double minRange;
    private final double maxRange;
    private final double[] ranges;
    private final double[] clear;
    private final Hazard @Nullable [] hazards;
    private final Optional<String> fault;
    private final int sensor;

    /** Copies the readings. Those below {@code minRange} become invalid, those above {@code maxRange} infinite. */
    public Scan(
            double time,
            Pose origin,
            double firstBearing,
            double bearingStep,
            double minRange,
            double maxRange,
            double[] ranges) {
        if (!(bearingStep > 0)) {
            throw new IllegalArgumentException("beams must be ordered anticlockwise, but the step is " + bearingStep);
        }
        this.time = time;
        this.sensor = 0;
        this.origin = origin;
        this.firstBearing = firstBearing;
        this.bearingStep = bearingStep;
        this.minRange = minRange;
        this.maxRange = maxRange;
        this.ranges = new double[ranges.length];
        for (int i = 0; i < ranges.length; i++) {
            double range = ranges[i];
            this.ranges[i] = range < minRange ? Double.NaN : range > maxRange ? Double.POSITIVE_INFINITY : range;
        }
        this.clear = this.ranges;
        this.hazards = null;
        this.fault = Optional.empty();
    }

    private Scan(Scan source, double time, Pose origin, int sensor, Optional<String> fault) {
        this.time = time;
        this.origin = origin;
        firstBearing = source.firstBearing;
        bearingStep = source.bearingStep;
        minRange = source.minRange;
        maxRange = source.maxRange;
        ranges = source.ranges;
        clear = source.clear;
        hazards = source.hazards;
        this.fault = fault;
        this.sensor = sensor;
    }

    private Scan(Scan source, double[] limits, Hazard[] hazards) {
        time = source.time;
        origin = source.origin;
        firstBearing = source.firstBearing;
        bearingStep = source.bearingStep;
        minRange = source.minRange;
        maxRange = source.maxRange;
        fault = source.fault;
        sensor = source.sensor;
        this.hazards = hazards.clone();
        ranges = new double[limits.length];
        clear = new double[limits.length];
        for (int i = 0; i < limits.length; i++) {
            double free = Math.min(source.clear[i], limits[i] >= maxRange ? Double.POSITIVE_INFINITY : limits[i]);
            clear[i] = free > minRange ? free : Double.NaN;
            ranges[i] = Double.isFinite(source.ranges[i]) || clear[i] > maxRange ? source.ranges[i] : Double.NaN;
        }
    }

    /**
     * This scan with each beam free only up to a limit, m, and with what it ends at. A beam that meets nothing, and is
     * not free all the way, then reads NaN.
     */
    public Scan clearTo(double[] limits, Hazard[] hazards) {
        if (limits.length != size() || hazards.length != size()) {
            throw new IllegalArgumentException("expected a limit and a hazard for each of " + size() + " beams");
        }
        return new Scan(this, limits, hazards);
    }

    /** This scan, marked as not to be trusted. It is not mapped, and the robot stands until its sensor gives another. */
    public Scan withFault(String reason) {
        return new Scan(this, time, origin, sensor, Optional.of(reason));
    }

    /** The same readings from the same sensor, on another clock or in another frame. */
    public Scan at(double when, Pose from) {
        return new Scan(this, when, from, sensor, fault);
    }

    /** This scan, marked as that of one of several sensors. Only a control loop of your own need do so. */
    public Scan fromSensor(int index) {
        return new Scan(this, time, origin, index, fault);
    }

    /** The place of its sensor in the scenario's list; zero unless it was marked. */
    public int sensor() {
        return sensor;
    }

    /** When it was taken, on the backend's clock. */
    public double time() {
        return time;
    }

    /**
     * The sensor's pose in the map at that time. If a localiser has made a correction since, the pose may be with it or
     * without it.
     */
    public Pose origin() {
        return origin;
    }

    /** The number of beams. */
    public int size() {
        return ranges.length;
    }

    /** A beam's angle from the sensor's heading. */
    public double bearing(int beam) {
        return firstBearing + beam * bearingStep;
    }

    /** The angle between beams, which is positive. */
    public double bearingStep() {
        return bearingStep;
    }

    /** A beam's reading. */
    public double range(int beam) {
        return ranges[beam];
    }

    /** How far a beam is known to be free: its reading, or less. NaN if it clears nothing. */
    public double clearRange(int beam) {
        return clear[beam];
    }

    /** What a beam with a finite reading ends at. */
    public Hazard hazard(int beam) {
        return hazards == null ? Hazard.OBSTACLE : hazards[beam];
    }

    /** Why it is not to be trusted, if it is not. */
    public Optional<String> fault() {
        return fault;
    }

    /** Nothing nearer than this was observed. */
    public double minRange() {
        return minRange;
    }

    /** Nothing farther than this was observed. */
    public double maxRange() {
        return maxRange;
    }
}
