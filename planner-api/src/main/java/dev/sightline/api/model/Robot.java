package dev.sightline.api.model;

/**
 * A robot's body and its limits.
 *
 * @param radius m, of the disc about the origin that holds the footprint
 * @param maxSpeed m/s
 * @param maxAccel m/s^2, for speeding up and braking alike
 * @param maxYawRate rad/s
 * @param minTurnRadius m; zero for a robot that turns on the spot
 * @param maxYawAccel rad/s^2; infinite for no limit
 * @param footprint the body's outline
 * @param maxReverseSpeed m/s; zero if plans go only forwards, and the robot reverses only to recover
 * @param maxSlope rad, of the steepest floor that it may drive on
 */
public record Robot(
        double radius,
        double maxSpeed,
        double maxAccel,
        double maxYawRate,
        double minTurnRadius,
        double maxYawAccel,
        Footprint footprint,
        double maxReverseSpeed,
        double maxSlope) {

    /** Checks that the radius is the footprint's. */
    public Robot {
        if (Double.compare(radius, footprint.radius()) != 0) {
            throw new IllegalArgumentException(
                    "the radius is " + radius + ", but " + footprint + " needs " + footprint.radius());
        }
    }

    /** A robot for level floors. */
    public Robot(
            double radius,
            double maxSpeed,
            double maxAccel,
            double maxYawRate,
            double minTurnRadius,
            double maxYawAccel,
            Footprint footprint,
            double maxReverseSpeed) {
        this(radius, maxSpeed, maxAccel, maxYawRate, minTurnRadius, maxYawAccel, footprint, maxReverseSpeed, 0);
    }

    /** A disc whose plans go only forwards. */
    public Robot(
            double radius,
            double maxSpeed,
            double maxAccel,
            double maxYawRate,
            double minTurnRadius,
            double maxYawAccel) {
        this(radius, maxSpeed, maxAccel, maxYawRate, minTurnRadius, maxYawAccel, Footprint.disc(radius), 0);
    }
    /** A disc whose yaw rate can change at once. */
    public Robot(double radius, double maxSpeed, double maxAccel, double maxYawRate, double minTurnRadius) {
        this(radius, maxSpeed, maxAccel, maxYawRate, minTurnRadius, Double.POSITIVE_INFINITY);
    }

    /** This robot with another body. */
    public Robot withFootprint(Footprint body) {
        return new Robot(
                body.radius(),
                maxSpeed,
                maxAccel,
                maxYawRate,
                minTurnRadius,
                maxYawAccel,
                body,
                maxReverseSpeed,
                maxSlope);
    }

    /** This robot with plans that may reverse at up to a speed. */
    public Robot withMaxReverseSpeed(double speed) {
        return new Robot(
                radius, maxSpeed, maxAccel, maxYawRate, minTurnRadius, maxYawAccel, footprint, speed, maxSlope);
    }

    /** The nearest speed that it may be told to drive at. */
    public double limitSpeed(double wanted) {
        return Math.max(maxReverseSpeed > 0 ? -maxReverseSpeed : -maxSpeed, Math.min(maxSpeed, wanted));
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
        double next = Math.max(speed - change, Math.min(speed + change, limitSpeed(wanted.speed())));
        double turn = maxYawRateAt((speed + next) / 2);
        return new Command(next, Math.max(-turn, Math.min(turn, wanted.yawRate())));
    }
}
