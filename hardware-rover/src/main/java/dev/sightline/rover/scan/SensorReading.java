package dev.sightline.rover.scan;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import java.util.Arrays;
import java.util.Optional;

/**
 * One message of a sensor.
 *
 * @param stamp s, on the sender's clock
 * @param zero the direction of bearing zero
 * @param padded whether the message has a fixed size, so that invalid beams at its ends lie outside the sensor's view
 * @param doubt why beams without an echo clear nothing, and the setting that decides it; may be empty
 * @param projected a depth camera's scan, not yet placed. The fan then only tells what it covers.
 */
public record SensorReading(
        double stamp, RangeFan fan, Zero zero, boolean padded, String doubt, Optional<Scan> projected) {
    /** What bearings are taken from. */
    public enum Zero {
        SENSOR,
        BODY,
        /** The x axis of the rover's own fixed frame. */
        FIXED_FRAME
    }

    /** A reading of ranges alone. */
    public SensorReading(double stamp, RangeFan fan, Zero zero, boolean padded, String doubt) {
        this(stamp, fan, zero, padded, doubt, Optional.empty());
    }

    /** A depth camera's reading. Its scan holds its own blind zone, and may clear nothing before a wall or a drop. */
    public static SensorReading ofCamera(double stamp, Scan scan) {
        double[] open = new double[scan.size()];
        Arrays.fill(open, Double.POSITIVE_INFINITY);
        var fan = new RangeFan(scan.bearing(0), scan.bearingStep(), 0, Double.POSITIVE_INFINITY, open);
        return new SensorReading(stamp, fan, Zero.SENSOR, false, "", Optional.of(scan));
    }

    /** A reading that no setting has cast doubt on. */
    public SensorReading(double stamp, RangeFan fan, Zero zero, boolean padded) {
        this(stamp, fan, zero, padded, "");
    }

    /** A reading in the sensor's own frame. */
    public SensorReading(double stamp, RangeFan fan) {
        this(stamp, fan, Zero.SENSOR, false);
    }

    /** The fan with bearings taken from the sensor's heading. */
    RangeFan fromSensor(Pose body, Pose mount) {
        return switch (zero) {
            case SENSOR -> fan;
            case BODY -> fan.seenFrom(mount.heading());
            case FIXED_FRAME -> fan.seenFrom(body.heading() + mount.heading());
        };
    }
}
