package dev.sightline.api.model;

/**
 * Where to go.
 *
 * @param start the robot's pose, at rest
 * @param goal where to stop
 * @param startClearRadius m; the user's word that this disc around the start holds nothing hidden
 * @param timeLimit s
 */
public record Mission(Pose start, Goal goal, double startClearRadius, double timeLimit) {}
