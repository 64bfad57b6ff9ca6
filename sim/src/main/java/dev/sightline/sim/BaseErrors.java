package dev.sightline.sim;

/**
 * The steady errors that the seed has drawn for the simulated base, which the simulator offers as a service: its delay and
 * time constants, s, and the shares of a command at which it settles.
 */
public record BaseErrors(double delay, double speedLag, double yawLag, double speedGain, double yawGain) {}
