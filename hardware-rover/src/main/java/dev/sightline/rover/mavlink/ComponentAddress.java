package dev.sightline.rover.mavlink;

/** A component of a MAVLink system. */
record ComponentAddress(int system, int component) {}
