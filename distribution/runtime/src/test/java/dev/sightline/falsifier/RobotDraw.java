package dev.sightline.falsifier;

import dev.sightline.api.model.Footprint;
import java.util.List;
import java.util.stream.IntStream;

/** A mission's robot: its body, and the scenario's {@code robot} and {@code noise} blocks. */
record RobotDraw(Footprint body, Keys robot, Keys noise) {
    /** A scenario takes no slower reverse, m/s, and no higher yaw acceleration, rad/s^2. */
    private static final double LEAST_REVERSE = 0.05;

    private static final double MOST_YAW_ACCEL = 1000;

    private enum Body {
        DISC,
        BOX,
        WEDGE,
        ELL,
        FORK
    }

    static RobotDraw of(Genome.Reader genes) {
        Footprint body = body(genes);
        double speed = genes.between(2.5, 0.3);
        double reverse = genes.optional(speed);
        double yawAccel = 1 / genes.optional(1);
        double turnRadius = genes.oneOf(List.of(0.0, 0.0, 0.0, 0.4, 1.2));
        Keys robot = outline(body)
                .with("max_speed", speed)
                .with("max_reverse_speed", reverse < LEAST_REVERSE ? 0 : reverse)
                .with("max_accel", genes.between(3, 0.4))
                .with("max_yaw_rate", genes.between(3, 0.5))
                .with("min_turn_radius", turnRadius);
        robot = yawAccel < MOST_YAW_ACCEL ? robot.with("max_yaw_accel", yawAccel) : robot;
        Keys bicycle = Keys.of("type", "bicycle")
                .with("wheelbase", genes.between(0.3, 1))
                .with("max_steering_rate", genes.between(4, 0.3));
        // Half of the cars are bicycles.
        boolean isBicycle = genes.oneOf(List.of(false, true)) && turnRadius > 0;
        return new RobotDraw(body, isBicycle ? robot.with("dynamics", bicycle) : robot, noise(genes));
    }

    /** About how far it goes from top speed, if it decides to stop some seconds late, m. */
    double stoppingDistance(double late) {
        double speed = robot.number("max_speed");
        return speed * (late + noise.number("delay") + noise.number("lag"))
                + speed * speed / (2 * robot.number("max_accel"));
    }

    /** Long or wide, and with its origin anywhere from its middle to its edge. */
    private static Footprint body(Genome.Reader genes) {
        Body kind = genes.oneOf(List.of(Body.values()));
        double width = genes.between(0.1, 0.45);
        double length = genes.between(0.1, 0.7);
        double ahead = genes.optional(1) * genes.oneOf(List.of(1, -1));
        double aside = genes.optional(0.5);
        double[] unit = switch (kind) {
            case DISC -> new double[0];
            case BOX -> new double[] {1, 1, -1, 1, -1, -1, 1, -1};
            case WEDGE -> new double[] {1, 0, -1, -1, -1, 1};
            case ELL -> new double[] {1, 1, -1, 1, -1, -1, 0, -1, 0, 0, 1, 0};
            case FORK -> new double[] {1, 1, -1, 1, -1, -1, 1, -1, 1, -0.7, 0, -0.7, 0, 0.7, 1, 0.7};
        };
        return kind == Body.DISC
                ? Footprint.disc(width)
                : Footprint.polygon(IntStream.range(0, unit.length)
                        .mapToDouble(i -> i % 2 == 0 ? (unit[i] + ahead) * length : (unit[i] + aside) * width)
                        .toArray());
    }

    private static Keys outline(Footprint body) {
        return body.corners() == 0
                ? Keys.of("radius", body.radius())
                : Keys.of(
                        "footprint",
                        IntStream.range(0, body.corners())
                                .mapToObj(i -> List.of(body.x(i), body.y(i)))
                                .toList());
    }

    private static Keys noise(Genome.Reader genes) {
        Keys noise = Keys.of("range", genes.optional(0.04))
                .with("dropped_beams", genes.optional(0.1))
                .with("position", genes.optional(0.04))
                .with("heading_deg", genes.optional(3))
                .with("actuation", genes.optional(0.3))
                .with("delay", genes.optional(0.25))
                .with("lag", genes.optional(0.4))
                .with("speed", genes.optional(0.2))
                .with("drift", Keys.of("position", genes.optional(0.08)).with("heading_deg", genes.optional(2)));
        Keys localiser = Keys.of("position", genes.between(0.05, 0.3))
                .with("heading_deg", genes.between(0.5, 6))
                .with("period", genes.between(1.5, 0.05));
        return genes.oneOf(List.of(false, true)) ? noise.with("localisation", localiser) : noise;
    }
}
