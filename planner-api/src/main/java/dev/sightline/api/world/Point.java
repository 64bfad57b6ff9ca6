package dev.sightline.api.world;

/** A place in the map. */
public record Point(double x, double y) {}
