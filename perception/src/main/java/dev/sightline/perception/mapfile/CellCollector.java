package dev.sightline.perception.mapfile;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import java.util.BitSet;
import java.util.function.DoubleConsumer;

/** Takes an image's pixels in reading order, top row first, and keeps two bits of each. */
final class CellCollector {
    /** The grey that map savers write for unknown space. */
    private static final double SAVED_UNKNOWN = 205;

    private final int width;
    private final int height;
    private final OccupancyThresholds rule;
    private final DoubleConsumer percentages;
    private final BitSet occupied = new BitSet();
    private final BitSet unknown = new BitSet();
    private int column;
    private int row;
    private int savedUnknownReadAsFree;

    CellCollector(int width, int height, OccupancyThresholds rule, DoubleConsumer percentages)
            throws MapImageException {
        if (width < 1 || height < 1) {
            throw new MapImageException("the image is empty: " + width + " x " + height + " pixels");
        }
        if (Math.max(width, height) > MapImage.MAX_SIDE || (long) width * height > MapImage.MAX_CELLS) {
            throw new MapImageException(
                    "the image has " + width + " x " + height + " pixels, and the limit is " + MapImage.MAX_CELLS
                            + " in all and " + MapImage.MAX_SIDE + " a side; crop it or lower its resolution");
        }
        this.width = width;
        this.height = height;
        this.rule = rule;
        this.percentages = percentages;
        this.row = height - 1;
    }

    boolean isFull() {
        return row < 0;
    }

    /** How far the pixels so far reach, for a message. */
    String progress() {
        return (height - 1 - row) + " of " + height + " rows";
    }

    void add(double grey, boolean opaque) {
        percentages.accept(opaque ? rule.percentage(grey) : Double.NaN);
        Cell cell = opaque ? rule.classify(grey) : Cell.UNKNOWN;
        if (cell != Cell.FREE) {
            (cell == Cell.OCCUPIED ? occupied : unknown).set(row * width + column);
        } else if (grey == SAVED_UNKNOWN) {
            savedUnknownReadAsFree++;
        }
        if (++column == width) {
            column = 0;
            row--;
        }
    }

    MapImage place(double resolution, Pose origin) {
        return new MapImage(
                new OccupancyGrid(width, height, resolution, origin, occupied, unknown), savedUnknownReadAsFree);
    }
}
