package dev.sightline.navigator;

import dev.sightline.api.control.Decision;
import dev.sightline.api.link.Tick;
import dev.sightline.api.world.Surroundings;

/**
 * One control cycle.
 *
 * @param tick what the backend reported
 * @param decision what was commanded, and why
 * @param surroundings the live map, to be read during the listener's call only
 * @param wallNanos what mapping and control took
 */
public record ControlCycle(Tick tick, Decision decision, Surroundings surroundings, long wallNanos) {}
