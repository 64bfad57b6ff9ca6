package dev.sightline.navigator;

import dev.sightline.api.link.Backend;

/**
 * How a control loop's clock runs.
 *
 * @param isRealTime whether it follows the wall clock, so that planning must run beside it
 * @param planLatency s from asking for a plan until it is used: expected in real time, and otherwise charged in full
 */
public record Timing(boolean isRealTime, double planLatency) {
    public static Timing of(Backend backend) {
        return new Timing(backend.isRealTime(), backend.planLatency());
    }
}
