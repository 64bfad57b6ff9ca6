package dev.sightline.constraints;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.Branch;

/** The sensor's cone at one pose of a branch, a little narrower and shorter than it is, to allow for tracking. */
final class SensorCone {
    /** Taken off each side of the cone, rad. */
    private static final double ANGLE_RESERVE = Math.toRadians(0.75);

    /** Taken off each end of the range, m. */
    private static final double RANGE_RESERVE = 0.02;

    /** The share of the range that the map leaves unseen, for a corner between beams half a degree apart. */
    private static final double CORNER_SHARE = 0.017;

    /** The same with range error, under which no return may be a hit on that corner that has floated. */
    private static final double NOISY_CORNER_SHARE = 0.05;

    private final Pose mount;
    private final double mountCos;
    private final double mountSin;
    private final double halfAngle;
    private final double cosHalf;
    private final double sinHalf;
    private final double near;
    private final double far;

    private double inset;
    private double x;
    private double y;
    private double cos;
    private double sin;

    SensorCone(FieldOfView view, Noise noise) {
        mount = view.mount();
        mountCos = Math.cos(mount.heading());
        mountSin = Math.sin(mount.heading());
        halfAngle = view.angle() / 2 - ANGLE_RESERVE - 2 * noise.heading();
        cosHalf = Math.cos(halfAngle);
        sinHalf = Math.sin(halfAngle);
        near = view.minRange() > 0 ? view.minRange() + RANGE_RESERVE : 0;
        far = view.range() * (1 - (noise.range() > 0 ? NOISY_CORNER_SHARE : CORNER_SHARE))
                - RANGE_RESERVE
                - noise.range();
    }

    /** Places the cone, with its sides drawn in by some metres. */
    void moveTo(Branch branch, int pose, double metresIn) {
        inset = metresIn;
        double bodyCos = branch.cos(pose);
        double bodySin = branch.sin(pose);
        x = branch.x(pose) + bodyCos * mount.x() - bodySin * mount.y();
        y = branch.y(pose) + bodySin * mount.x() + bodyCos * mount.y();
        cos = bodyCos * mountCos - bodySin * mountSin;
        sin = bodySin * mountCos + bodyCos * mountSin;
    }

    double x() {
        return x;
    }

    double y() {
        return y;
    }

    double halfAngle() {
        return halfAngle;
    }

    double far() {
        return far;
    }

    /** Whether the cone holds all of a disc, or a point if the radius is zero. Occlusion is not considered. */
    boolean frames(double px, double py, double radius) {
        double ahead = (px - x) * cos + (py - y) * sin;
        double aside = Math.abs((py - y) * cos - (px - x) * sin);
        double squared = ahead * ahead + aside * aside;
        boolean between = ahead * sinHalf - aside * cosHalf >= radius + inset || (cosHalf < 0 && ahead >= radius);
        return between && squared <= (far - radius) * (far - radius) && squared > (near + radius) * (near + radius);
    }

    /** Whether a chord whose ends are both in a cone wider than a half turn crosses the blind wedge behind it. */
    boolean losesChord(double ax, double ay, double bx, double by) {
        return cosHalf < 0
                && (ax + bx - 2 * x) * cos + (ay + by - 2 * y) * sin < 0
                && ((ay - y) * cos - (ax - x) * sin) * ((by - y) * cos - (bx - x) * sin) < 0;
    }
}
