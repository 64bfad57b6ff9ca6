package dev.sightline.api.world;

/** All that the robot knows of the world. It does not change during a call that it is passed to. */
public record Surroundings(Obstacles obstacles, SeenSpace seen) {}
