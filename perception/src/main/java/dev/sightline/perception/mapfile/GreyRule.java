package dev.sightline.perception.mapfile;

import dev.sightline.perception.geometry.OccupancyGrid.Cell;

/**
 * How a grey level becomes a cell, as in Nav2's map server.
 *
 * @param raw whether the grey level is the occupancy in percent, and unknown above 100
 * @param negate whether white, not black, is occupied
 * @param freeThreshold the greatest occupancy that is free
 * @param occupiedThreshold the least occupancy that is occupied
 */
public record GreyRule(boolean raw, boolean negate, double freeThreshold, double occupiedThreshold) {
    /** The cell for an opaque pixel whose grey level is within [0, 255]. */
    public Cell classify(double grey) {
        if (raw && grey > 100) {
            return Cell.UNKNOWN;
        }
        double occupancy = raw ? grey / 100 : negate ? grey / 255 : 1 - grey / 255;
        if (occupancy >= occupiedThreshold) {
            return Cell.OCCUPIED;
        }
        return occupancy <= freeThreshold ? Cell.FREE : Cell.UNKNOWN;
    }
}
