package dev.sightline.api.model;

import java.util.Optional;

/**
 * The disc in which the robot's centre is to come to rest.
 *
 * @param heading the way to face there; empty for any
 */
public record Goal(double x, double y, double tolerance, Optional<Heading> heading) {
    /**
     * A way to face.
     *
     * @param angle rad, anticlockwise from the x axis
     * @param tolerance rad, to either side
     */
    public record Heading(double angle, double tolerance) {}

    /** A goal with any heading. */
    public Goal(double x, double y, double tolerance) {
        this(x, y, tolerance, Optional.empty());
    }

    /** This goal with a heading and its tolerance, rad. */
    public Goal facing(double angle, double angleTolerance) {
        return new Goal(x, y, tolerance, Optional.of(new Heading(angle, angleTolerance)));
    }

    /** This goal with a disc of another radius. */
    public Goal withTolerance(double metres) {
        return new Goal(x, y, metres, heading);
    }

    /** Whether a point is in the disc. */
    public boolean contains(double px, double py) {
        return (px - x) * (px - x) + (py - y) * (py - y) <= tolerance * tolerance;
    }

    /** Whether a robot with this heading faces as the goal asks. */
    public boolean allowsHeading(double angle) {
        return heading.isEmpty()
                || Math.abs(Angles.wrap(angle - heading.get().angle()))
                        <= heading.get().tolerance();
    }
}
