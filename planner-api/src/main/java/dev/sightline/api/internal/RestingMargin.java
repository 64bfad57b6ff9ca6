package dev.sightline.api.internal;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import java.util.List;

/** The metres by which Gatekeeper grows the body of a robot that crawls. */
public final class RestingMargin {
    /** Covers the rounding of integration, where no error is declared. */
    public static final double NUMERICAL = 0.005;

    private RestingMargin() {}

    /** Inside seen space, from which the scans' errors have been taken already. */
    public static double inSeenSpace(Noise noise) {
        return NUMERICAL + noise.position();
    }

    /** From obstacles. A position error counts twice: it misplaces the scan and, later, the body. */
    public static double of(Noise noise, List<FieldOfView> views) {
        return inSeenSpace(noise) + noise.position() + noise.heading() * SensorSuite.mountOffset(views);
    }
}
