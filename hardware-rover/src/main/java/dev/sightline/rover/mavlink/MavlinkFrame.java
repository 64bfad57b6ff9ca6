package dev.sightline.rover.mavlink;

/** A message whose checksum was right, and its sender. */
record MavlinkFrame(int system, int component, Object message) {}
