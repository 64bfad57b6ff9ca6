package dev.sightline.api.plan;

/**
 * The growing end of a branch, which a steering function drives towards a target pose. An edge that the planner
 * wants driven backwards is shown turned round, so that steering need not know. */
public interface Edge {
    /** The x reached so far. */
    double x();

    /** The y reached so far. */
    double y();

    /** The heading reached so far, not wrapped. */
    double heading();

    /** The speed to steer at: the edge's cruise speed, or more while the robot is still braking towards it. */
    double speed();

    /** The tightest curve that may be driven from here, 1/m. */
    double maxCurvature();

    /** The longest step that {@link #drive} takes, m. */
    double stepLength();

    /** Whether {@link #drive} takes negative lengths. */
    default boolean canReverse() {
        return false;
    }

    /**
     * Appends an arc of at most {@link #stepLength}, with the curvature held to {@link #maxCurvature}. The heading changes
     * by their product, so a negative length backs along the same circle, after a stop. Returns false once the edge is as
     * long as it may be, or if the robot cannot make that stop.
     */
    boolean drive(double length, double curvature);
}
