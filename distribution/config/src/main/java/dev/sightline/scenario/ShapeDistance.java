package dev.sightline.scenario;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.perception.geometry.Shape;
import java.awt.geom.Line2D;

/** Measures from one point to one shape, without the cost of indexing a world. */
final class ShapeDistance implements Shape.Outline {
    private final double x;
    private final double y;
    private double distance;

    private ShapeDistance(double x, double y, double limit) {
        this.x = x;
        this.y = y;
        this.distance = limit;
    }

    /** The distance to a shape, zero inside it, or {@code limit} if that is less. */
    static double of(Shape shape, double x, double y, double limit) {
        if (shape.contains(x, y)) {
            return 0;
        }
        var proximity = new ShapeDistance(x, y, limit);
        if (shape instanceof GridShape map) {
            proximity.visitNearbyCells(map, limit);
        } else {
            shape.trace(proximity);
        }
        return proximity.distance;
    }

    @Override
    public void disc(double centreX, double centreY, double radius) {
        distance = Math.min(distance, Math.hypot(x - centreX, y - centreY) - radius);
    }

    @Override
    public void segment(double x1, double y1, double x2, double y2) {
        distance = Math.min(distance, Line2D.ptSegDist(x1, y1, x2, y2, x, y));
    }

    private void visitNearbyCells(GridShape map, double limit) {
        OccupancyGrid grid = map.grid();
        Pose local = grid.origin().inverse().compose(new Pose(x, y, 0));
        double u = local.x() / grid.resolution();
        double v = local.y() / grid.resolution();
        double reach = limit / grid.resolution();
        // One ring of cells beyond the edges stands for all the rest.
        for (int row = (int) Math.max(-1, Math.floor(v - reach)); row <= Math.min(grid.height(), v + reach); row++) {
            for (int column = (int) Math.max(-1, Math.floor(u - reach));
                    column <= Math.min(grid.width(), u + reach);
                    column++) {
                Cell cell = grid.cell(column, row);
                if (cell == Cell.OCCUPIED || (cell == Cell.UNKNOWN && map.unknownBlocks())) {
                    double across = Math.max(0, Math.abs(column + 0.5 - u) - 0.5);
                    double along = Math.max(0, Math.abs(row + 0.5 - v) - 0.5);
                    distance = Math.min(distance, Math.sqrt(across * across + along * along) * grid.resolution());
                }
            }
        }
    }
}
