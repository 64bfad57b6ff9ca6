package dev.sightline.rover.drive;

import dev.sightline.api.model.Command;

/** Notices a rover that ignores its commands, since neither protocol answers one that went to the wrong place. */
final class ResponseCheck {
    /** Seconds of commands to move, after which any base should have stirred. */
    private static final double PATIENCE = 2;

    private final Telemetry telemetry;
    private final double period;
    private double unanswered;
    private boolean settled;

    ResponseCheck(Telemetry telemetry, double period) {
        this.telemetry = telemetry;
        this.period = period;
    }

    /** Takes one cycle's report, and the command before it. */
    void observe(Command command, Odometry report) {
        settled |= !report.isAtRest();
        unanswered += command.speed() == 0 && command.yawRate() == 0 ? 0 : period;
        if (!settled && unanswered > PATIENCE) {
            settled = true;
            telemetry.warn("the rover does not move when told to; check its emergency stop, that it takes commands"
                    + " on this topic or link and of this type, and that it heeds low speeds");
        }
    }
}
