package dev.sightline.perception.mapfile;

import dev.sightline.perception.geometry.OccupancyGrid.Cell;

/**
 * How a grey level becomes a cell. Nav2's map server gives each pixel a percentage; 0 is free, 100 is occupied, and any
 * other is unknown.
 *
 * @param negate whether white, not black, is occupied
 * @param freeThreshold the greatest occupancy that is surely free
 * @param occupiedThreshold the least occupancy that is surely occupied
 */
public record OccupancyThresholds(Mode mode, boolean negate, double freeThreshold, double occupiedThreshold) {
    /** The map server's modes. */
    public enum Mode {
        /** There is no percentage between the thresholds. */
        TRINARY,
        /** The percentage rises from one threshold to the other, and is rounded. */
        SCALE,
        /** The grey level is the percentage. */
        RAW
    }

    /** The cell for an opaque pixel whose grey level is within [0, 255]. */
    public Cell classify(double grey) {
        double percent = percentage(grey);
        return percent == 0 ? Cell.FREE : percent == 100 ? Cell.OCCUPIED : Cell.UNKNOWN;
    }

    /** The map server's value for such a pixel: a whole number up to 100, or NaN for unknown. */
    double percentage(double grey) {
        double percent = Math.rint(mode == Mode.RAW ? grey : percent(negate ? grey / 255 : 1 - grey / 255));
        return percent <= 100 ? percent : Double.NaN;
    }

    private double percent(double occupancy) {
        if (occupancy >= occupiedThreshold) {
            return 100;
        }
        if (occupancy <= freeThreshold) {
            return 0;
        }
        return mode == Mode.SCALE
                ? 100 * (occupancy - freeThreshold) / (occupiedThreshold - freeThreshold)
                : Double.NaN;
    }
}
