package dev.sightline.api.internal;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;

/** The metres by which Gatekeeper grows the body of a robot that crawls. */
public final class RestingMargin {
    /** Covers the rounding of integration, where no error is declared. */
    public static final double NUMERICAL = 0.005;

    private RestingMargin() {}

    /** A position error counts twice: it misplaces the scan and, later, the body. A heading error swings the mount. */
    public static double of(Noise noise, FieldOfView view) {
        return NUMERICAL + 2 * noise.position() + noise.heading() * view.mount().distanceTo(0, 0);
    }
}
