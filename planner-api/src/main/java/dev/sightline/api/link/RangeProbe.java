package dev.sightline.api.link;

/** A simulator's service to sensors: exact rays from where the sensor truly is. */
@FunctionalInterface
public interface RangeProbe {
    /**
     * The distance to the first obstacle at an angle from the sensor's heading; infinite if beyond {@code maxRange}.
     */
    double cast(double bearing, double maxRange);
}
