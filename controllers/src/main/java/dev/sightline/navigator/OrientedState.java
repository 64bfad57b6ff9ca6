package dev.sightline.navigator;

import dev.sightline.api.model.RobotState;

/** A state with the cosine and sine of its heading, which a simulation carries along since they are dear to work out. */
record OrientedState(RobotState state, double cos, double sin) {
    static OrientedState of(RobotState state) {
        return new OrientedState(state, Math.cos(state.heading()), Math.sin(state.heading()));
    }

    /** After a short step at a steady yaw rate, in which the speed changes evenly to a new one. */
    OrientedState after(double seconds, double speed, double yawRate) {
        // Half the step's turn, as a rotation by the tangent of its own half: tan q = q + q^3 / 3.
        double quarter = yawRate * seconds / 4;
        double tan = quarter * (1 + quarter * quarter / 3);
        double scale = 2 / (1 + tan * tan);
        double turnCos = scale - 1;
        double turnSin = scale * tan;
        double middleCos = cos * turnCos - sin * turnSin;
        double middleSin = sin * turnCos + cos * turnSin;
        double metres = (state.speed() + speed) / 2 * seconds;
        return new OrientedState(
                new RobotState(
                        state.x() + metres * middleCos,
                        state.y() + metres * middleSin,
                        state.heading() + yawRate * seconds,
                        speed,
                        yawRate),
                middleCos * turnCos - middleSin * turnSin,
                middleSin * turnCos + middleCos * turnSin);
    }
}
