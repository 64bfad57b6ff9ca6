package dev.sightline.api.world;

import dev.sightline.api.model.Pose;

/**
 * One immutable fan of range readings. A reading is the distance to an obstacle, positive infinity when nothing is
 * within {@link #maxRange}, or NaN when it is invalid. An invalid reading clears nothing.
 */
public final class Scan {
    private final double time;
    private final Pose origin;
    private final double firstBearing;
    private final double bearingStep;
    private final double minRange;
    private final double maxRange;
    private final double[] ranges;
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
    }

    private Scan(Scan source, double time, Pose origin, int sensor) {
        this.time = time;
        this.origin = origin;
        firstBearing = source.firstBearing;
        bearingStep = source.bearingStep;
        minRange = source.minRange;
        maxRange = source.maxRange;
        ranges = source.ranges;
        this.sensor = sensor;
    }

    /** This scan, marked as that of one of several sensors. Only a control loop of your own need do so. */
    public Scan fromSensor(int index) {
        return new Scan(this, time, origin, index);
    }

    /** The same readings from the same sensor, on another clock or in another frame. */
    public Scan at(double when, Pose from) {
        return new Scan(this, when, from, sensor);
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

    /** Nothing nearer than this was observed. */
    public double minRange() {
        return minRange;
    }

    /** Nothing farther than this was observed. */
    public double maxRange() {
        return maxRange;
    }
}
