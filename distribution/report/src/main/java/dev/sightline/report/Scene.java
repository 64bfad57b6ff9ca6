package dev.sightline.report;

import dev.sightline.api.Context;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.Audit;
import java.util.List;

/**
 * What is fixed before a mission starts.
 *
 * @param name the scenario's name
 * @param stack the chosen parts, in a few words
 * @param context the robot, its sensor and its mission
 * @param bounds the walls
 * @param known what the robot is told
 * @param hidden what only the simulator has; empty on a rover
 * @param movers likewise
 */
public record Scene(
        String name,
        String stack,
        Context context,
        Bounds bounds,
        List<Shape> known,
        List<Audit.Sighting> hidden,
        List<MovingDisc> movers) {
    public Scene {
        known = List.copyOf(known);
        hidden = List.copyOf(hidden);
        movers = List.copyOf(movers);
    }
}
