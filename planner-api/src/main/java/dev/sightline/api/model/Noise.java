package dev.sightline.api.model;

import java.util.Optional;

/**
 * Declared bounds on errors. Margins are derived from them, and the simulator injects errors up to them.
 *
 * @param range m, on each reading
 * @param droppedBeams the share of readings that are invalid
 * @param position m, between the reported and the true position, on top of the drift
 * @param heading rad, between the reported and the true heading, on top of the drift
 * @param actuation the share by which acceleration and yaw rate may fall short of or exceed the command
 * @param delay the most seconds from the start of a control cycle until the base acts on its command
 * @param lag the longest time constant, s, with which the base approaches a commanded speed or yaw rate
 * @param speed the share by which the speed and yaw rate at which the base settles may differ from the command
 * @param drift the odometry's error for each metre driven
 * @param localisation the bounds that a localiser keeps; empty if the map's frame is the odometry's
 */
public record Noise(
        double range,
        double droppedBeams,
        double position,
        double heading,
        double actuation,
        double delay,
        double lag,
        double speed,
        Drift drift,
        Optional<Localisation> localisation) {

    /** Perfect sensing and actuation. */
    public static final Noise NONE = new Noise(0, 0, 0, 0, 0, 0);

    /**
     * Odometry error that accumulates without bound.
     *
     * @param position m for each metre driven
     * @param heading rad for each metre driven
     */
    public record Drift(double position, double heading) {
        /** Odometry that does not drift. */
        public static final Drift NONE = new Drift(0, 0);
    }

    /**
     * A localiser that corrects the pose on the map in jumps.
     *
     * @param position m, between the position on the map and the true one
     * @param heading rad, likewise
     * @param period s between corrections
     */
    public record Localisation(double position, double heading, double period) {}

    /** A base with no lag, speed error or drift, and no localiser. */
    public Noise(double range, double droppedBeams, double position, double heading, double actuation, double delay) {
        this(range, droppedBeams, position, heading, actuation, delay, 0, 0, Drift.NONE, Optional.empty());
    }

    /**
     * A rule of thumb for a constraint that wants one margin for all speeds, m: 1 cm, twice the position error, and the
     * actuation and heading errors over the delay and a tenth of a stop from top speed. Gatekeeper does not use it.
     */
    public double margin(Robot robot) {
        double unobserved = robot.maxSpeed() * delay + 0.1 * robot.stoppingDistance(robot.maxSpeed());
        return 0.01 + 2 * position + (actuation + heading) * unobserved;
    }
}
