package dev.sightline.api.internal;

/** What plans keep in hand beyond Gatekeeper's margin, in metres, so that it can follow them without braking. */
public final class PlanningReserves {
    /** For tracking error. */
    public static final double TRACKING = 0.004;

    /** Where a view is only predicted: the map will count whole cells only, and stop short of corners. */
    public static final double MAPPING = 0.025;

    /** For the corners of the polygon that {@code sight} draws round the body. */
    private static final double OUTLINE = 0.011;

    /** The least clearance in which {@code sight} finds room for all of these. */
    public static final double CLEARANCE = TRACKING + MAPPING + OUTLINE;

    private PlanningReserves() {}
}
