package dev.sightline.doctor;

import dev.sightline.api.model.Noise;
import dev.sightline.input.Numbers;
import dev.sightline.scenario.Scenario;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes measured bounds as an overlay. */
final class BoundsOverlay {
    private BoundsOverlay() {}

    /** Keys that were not measured are comments, so that the overlay does not pass them off as measured. */
    static String of(MeasuredBounds bounds, Scenario files) {
        Noise declared = files.context().noise();
        String yawAccel =
                Double.isFinite(bounds.yawAccel()) ? "  max_yaw_accel: " + text(bounds.yawAccel()) + "\n" : "";
        return """
                # Measured by sightline doctor --drive, by the rover's own odometry, at up to %s m/s and %s rad/s.
                # It holds for this floor, load and link.
                robot:
                  max_accel: %s
                %snoise:
                  delay: %s
                  lag: %s
                  speed: %s
                  actuation: %s
                  # Not measured, and left as the files have them:
                  # range: %s
                  # position: %s
                  # heading_deg: %s
                  # drift: {position: %s, heading_deg: %s}
                """.formatted(
                        Numbers.brief(bounds.tested(MotionRate.SPEED)),
                        Numbers.brief(bounds.tested(MotionRate.YAW_RATE)),
                        text(bounds.accel()),
                        yawAccel,
                        text(bounds.delay()),
                        text(bounds.lag()),
                        text(bounds.speed()),
                        text(bounds.actuation()),
                        text(declared.range()),
                        text(declared.position()),
                        text(Math.toDegrees(declared.heading())),
                        text(declared.drift().position()),
                        text(Math.toDegrees(declared.drift().heading())));
    }

    private static String text(double value) {
        return BigDecimal.valueOf(value)
                .setScale(4, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
