package dev.sightline.doctor;

import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;

/** The two things that a base is commanded. */
enum MotionRate {
    SPEED("speed", "m/s", 0.03),
    YAW_RATE("yaw rate", "rad/s", 0.08);

    final String label;
    final String unit;

    /** What a mission's monitor allows for the noise of a report. */
    final double tolerance;

    MotionRate(String label, String unit, double tolerance) {
        this.label = label;
        this.unit = unit;
        this.tolerance = tolerance;
    }

    double of(Command command) {
        return this == SPEED ? command.speed() : command.yawRate();
    }

    double of(Tick tick) {
        return this == SPEED ? tick.state().speed() : tick.yawRate();
    }
}
