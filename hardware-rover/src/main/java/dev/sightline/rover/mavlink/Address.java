package dev.sightline.rover.mavlink;

/** A component of a MAVLink system. */
record Address(int system, int component) {}
