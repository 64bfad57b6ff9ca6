package dev.sightline.perception;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;

/**
 * A Kalman filter's estimate of a position and a velocity that white noise accelerates. Both axes have the same
 * covariance, so three numbers hold it.
 */
record ConstantVelocityFilter(
        double time,
        Point position,
        Point velocity,
        double positionVariance,
        double covariance,
        double velocityVariance) {
    /** The density of the acceleration, m^2/s^3: a walker's velocity wanders by about 0.3 m/s in a second. */
    private static final double WANDER = 0.1;

    /** The standard deviation of a velocity that has not been measured, m/s. */
    private static final double UNKNOWN_VELOCITY = 1.2;

    static ConstantVelocityFilter first(double time, Point position, double deviation) {
        return new ConstantVelocityFilter(
                time, position, new Point(0, 0), deviation * deviation, 0, UNKNOWN_VELOCITY * UNKNOWN_VELOCITY);
    }

    double speed() {
        return Math.hypot(velocity.x(), velocity.y());
    }

    ConstantVelocityFilter predicted(double when) {
        double dt = Math.max(0, when - time);
        return new ConstantVelocityFilter(
                time + dt,
                new Point(position.x() + velocity.x() * dt, position.y() + velocity.y() * dt),
                velocity,
                positionVariance + dt * (2 * covariance + dt * (velocityVariance + WANDER * dt / 3)),
                covariance + dt * (velocityVariance + WANDER * dt / 2),
                velocityVariance + WANDER * dt);
    }

    ConstantVelocityFilter corrected(Point measured, double deviation) {
        double innovation = positionVariance + deviation * deviation;
        double onPosition = positionVariance / innovation;
        double onVelocity = covariance / innovation;
        double dx = measured.x() - position.x();
        double dy = measured.y() - position.y();
        return new ConstantVelocityFilter(
                time,
                new Point(position.x() + onPosition * dx, position.y() + onPosition * dy),
                new Point(velocity.x() + onVelocity * dx, velocity.y() + onVelocity * dy),
                (1 - onPosition) * positionVariance,
                (1 - onPosition) * covariance,
                velocityVariance - onVelocity * covariance);
    }

    /** With its position moved, as when the size of the object is revised. */
    ConstantVelocityFilter movedBy(double dx, double dy) {
        return new ConstantVelocityFilter(
                time,
                new Point(position.x() + dx, position.y() + dy),
                velocity,
                positionVariance,
                covariance,
                velocityVariance);
    }

    ConstantVelocityFilter shifted(Pose jump) {
        return new ConstantVelocityFilter(
                time,
                Frames.shifted(position, jump),
                Frames.shifted(velocity, new Pose(0, 0, jump.heading())),
                positionVariance,
                covariance,
                velocityVariance);
    }
}
