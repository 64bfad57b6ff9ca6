package dev.sightline.constraints;

import dev.sightline.api.world.Obstacles;

/** A disc with no obstacle in it. In the open, one such disc shows the lines of sight of many steps to be clear. */
final class FreeDisc {
    /** The largest radius that is measured, m. */
    private static final double REACH = 1.5;

    private double x;
    private double y;
    private double radius;

    /** Forgets the disc, since the obstacles may have changed. */
    void reset() {
        radius = 0;
    }

    /** Whether nothing can lie between a sensor and a body. False means only that a closer look is needed. */
    boolean spans(SensorCone cone, double bodyX, double bodyY, double bodyRadius, Obstacles obstacles) {
        if (!holds(bodyX, bodyY, bodyRadius) || !holds(cone.x(), cone.y(), 0)) {
            // Nearer the body than the sensor, so that it lasts for the steps to come.
            x = (2 * bodyX + cone.x()) / 3;
            y = (2 * bodyY + cone.y()) / 3;
            radius = obstacles.distance(x, y, REACH);
        }
        return holds(bodyX, bodyY, bodyRadius) && holds(cone.x(), cone.y(), 0);
    }

    private boolean holds(double px, double py, double size) {
        return radius > size && (px - x) * (px - x) + (py - y) * (py - y) < (radius - size) * (radius - size);
    }
}
