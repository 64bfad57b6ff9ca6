package dev.sightline.perception.geometry;

import dev.sightline.api.world.Point;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The occupied cells of a map and, if {@code unknownBlocks}, its unknown cells and all beyond its edges. */
public record GridShape(OccupancyGrid grid, boolean unknownBlocks) implements Shape {
    @Override
    public boolean contains(double x, double y) {
        return blocks(grid.cellAt(x, y));
    }

    @Override
    public Shape solid() {
        return new GridShape(grid, false);
    }

    /** The sides between blocked and open cells, with each straight run as one segment. */
    @Override
    public void trace(Outline outline) {
        for (int row = 0; row <= grid.height(); row++) {
            int r = row;
            traceRuns(
                    grid.width(),
                    c -> blocks(grid.cell(c, r)) != blocks(grid.cell(c, r - 1)),
                    c -> grid.corner(c, r),
                    outline);
        }
        for (int column = 0; column <= grid.width(); column++) {
            int c = column;
            traceRuns(
                    grid.height(),
                    r -> blocks(grid.cell(c, r)) != blocks(grid.cell(c - 1, r)),
                    r -> grid.corner(c, r),
                    outline);
        }
    }

    private static void traceRuns(int cells, IntPredicate isSide, IntFunction<Point> corner, Outline outline) {
        int start = -1;
        for (int i = 0; i <= cells; i++) {
            boolean side = i < cells && isSide.test(i);
            if (side && start < 0) {
                start = i;
            } else if (!side && start >= 0) {
                Point a = corner.apply(start);
                Point b = corner.apply(i);
                outline.segment(a.x(), a.y(), b.x(), b.y());
                start = -1;
            }
        }
    }

    private boolean blocks(OccupancyGrid.Cell cell) {
        return cell == OccupancyGrid.Cell.OCCUPIED || (unknownBlocks && cell == OccupancyGrid.Cell.UNKNOWN);
    }
}
