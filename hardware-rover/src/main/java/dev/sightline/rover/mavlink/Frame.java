package dev.sightline.rover.mavlink;

/** A message whose checksum was right, and its sender. */
record Frame(int system, int component, Object message) {}
