package dev.sightline.api.model;

/**
 * A disc-shaped robot and its limits.
 *
 * @param radius m
 * @param maxSpeed m/s
 * @param maxAccel m/s^2, for speeding up and braking alike
 * @param maxYawRate rad/s
 * @param minTurnRadius m; zero for a robot that turns on the spot
 * @param maxYawAccel rad/s^2; infinite for no limit
 */
public record Robot(
        double radius, double maxSpeed, double maxAccel, double maxYawRate, double minTurnRadius, double maxYawAccel) {
    /** A robot whose yaw rate can change at once. */
    public Robot(double radius, double maxSpeed, double maxAccel, double maxYawRate, double minTurnRadius) {
        this(radius, maxSpeed, maxAccel, maxYawRate, minTurnRadius, Double.POSITIVE_INFINITY);
    }

    /** Whether it turns on the spot. */
    public boolean canPivot() {
        return minTurnRadius == 0;
    }

    /** The distance in which it brakes to rest from a speed. */
    public double stoppingDistance(double speed) {
        return speed * speed / (2 * maxAccel);
    }

    /** The fastest it can turn at a speed. */
    public double maxYawRateAt(double speed) {
        return canPivot() ? maxYawRate : Math.min(maxYawRate, Math.abs(speed) / minTurnRadius);
    }

    /** The nearest command that the robot can carry out within {@code period} seconds, starting at {@code speed}. */
    public Command limit(Command wanted, double speed, double period) {
        double change = maxAccel * period;
        double next = Math.max(
                speed - change, Math.min(speed + change, Math.max(-maxSpeed, Math.min(maxSpeed, wanted.speed()))));
        double turn = maxYawRateAt((speed + next) / 2);
        return new Command(next, Math.max(-turn, Math.min(turn, wanted.yawRate())));
    }
}
