package dev.sightline.api.plan;

/** Collects the linear conditions of a CBF-QP. */
@FunctionalInterface
public interface Rows {
    /** Requires {@code onAccel * a + onYawRate * omega + constant >= 0}. */
    void add(double onAccel, double onYawRate, double constant);
}
