package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Obstacles;
import java.util.Locale;
import java.util.Optional;

/**
 * Watches for an obstacle of the robot's own map that is deeper in the body than errors can explain. If the robot drove
 * there, a bound is broken. If it stood, something has come to it, and it waits for that to leave.
 */
final class OverlapMonitor {
    /** Allowed for rounding and for the size of a detected point, m. */
    private static final double TOLERANCE = 0.03;
    /** What the robot drove into is on the map within this time, s. */
    private static final double MAPPED_WITHIN = 0.5;

    private final Noise noise;
    private final Odometer odometer;
    private final BodyDistance body;
    private double lastMoved = Double.NaN;
    private boolean isIntrudedOn;

    OverlapMonitor(Context context, Odometer odometer) {
        this.odometer = odometer;
        noise = context.noise();
        body = new BodyDistance(context.robot().footprint());
    }

    /** The breach that a cycle shows, as a plain sentence. */
    Optional<String> check(Tick tick, Obstacles obstacles) {
        RobotState state = tick.state();
        // Being put down at the start counts as a move. A disc that turns on the spot sweeps nothing.
        if (Double.isNaN(lastMoved) || !Rest.isStill(state.speed(), body.shape().isDisc() ? 0 : tick.yawRate())) {
            lastMoved = tick.time();
        }
        double overlap = -body.gap(state.pose(), obstacles, 0);
        double explained = TOLERANCE
                + noise.range()
                + noise.position()
                + noise.heading() * body.shape().reach()
                + odometer.mapErrorAt(state.x(), state.y());
        isIntrudedOn = overlap > explained && (isIntrudedOn || tick.time() - lastMoved > MAPPED_WITHIN);
        return overlap <= explained || isIntrudedOn
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the robot's own map shows an obstacle %.2f m inside %s, and the noise block explains only %.2f m",
                        overlap,
                        key(),
                        explained));
    }

    /** Why the robot must stand, if it must. */
    Optional<String> hold() {
        return isIntrudedOn ? Optional.of("waiting for something that has come inside " + key()) : Optional.empty();
    }

    private String key() {
        return body.shape().isDisc() ? "robot.radius" : "robot.footprint";
    }
}
