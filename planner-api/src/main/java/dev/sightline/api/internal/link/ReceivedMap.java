package dev.sightline.api.internal.link;

import dev.sightline.api.model.Pose;
import java.util.BitSet;

/**
 * An occupancy grid from the robot. Both sets of cells are indexed by {@code row * width + column}, from the bottom.
 *
 * @param origin the pose of the lower left corner
 * @param unknownBlocks whether unknown cells, and all beyond the edges, block planning
 */
public record ReceivedMap(
        int width,
        int height,
        double resolution,
        Pose origin,
        BitSet occupied,
        BitSet unknown,
        boolean unknownBlocks) {}
