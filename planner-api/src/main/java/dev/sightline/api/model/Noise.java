package dev.sightline.api.model;

/**
 * Declared bounds on errors. Margins are derived from them, and the simulator injects errors up to them.
 *
 * @param range m, on each reading
 * @param droppedBeams the share of readings that are invalid
 * @param position m, between the reported and the true position
 * @param heading rad, between the reported and the true heading
 * @param actuation the share by which acceleration and yaw rate may fall short of or exceed the command
 * @param delay s from sending a command until the base acts on it
 */
public record Noise(
        double range, double droppedBeams, double position, double heading, double actuation, double delay) {
    /** Perfect sensing and actuation. */
    public static final Noise NONE = new Noise(0, 0, 0, 0, 0, 0);

    /** Covers integration and tracking error where no other error is declared, m. */
    private static final double BASE_MARGIN = 0.01;

    /** The share of a whole stop's actuation error that feedback on the commitment leaves uncorrected. */
    private static final double UNCORRECTED_SHARE = 0.1;

    /**
     * The metres by which the body is grown to cover these errors. Position error counts twice: it misplaces the scan
     * and, later, the body. Range and heading errors are taken off each scan instead.
     */
    public double margin(Robot robot) {
        double unobserved = robot.maxSpeed() * delay + UNCORRECTED_SHARE * robot.stoppingDistance(robot.maxSpeed());
        return BASE_MARGIN + 2 * position + (actuation + heading) * unobserved;
    }
}
