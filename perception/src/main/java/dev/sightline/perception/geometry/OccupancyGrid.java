package dev.sightline.perception.geometry;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import java.util.BitSet;
import java.util.List;

/** An immutable map of square cells. Row 0 is the bottom one. */
public final class OccupancyGrid {
    /** What a map says of a cell. */
    public enum Cell {
        FREE,
        OCCUPIED,
        UNKNOWN
    }

    private final int width;
    private final int height;
    private final double resolution;
    private final Pose origin;
    private final BitSet occupied;
    private final BitSet unknown;

    /**
     * Copies two disjoint sets of cells, each indexed by {@code row * width + column}.
     *
     * @param origin the pose of the lower left corner
     */
    public OccupancyGrid(int width, int height, double resolution, Pose origin, BitSet occupied, BitSet unknown) {
        this.width = width;
        this.height = height;
        this.resolution = resolution;
        this.origin = origin;
        this.occupied = (BitSet) occupied.clone();
        this.unknown = (BitSet) unknown.clone();
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The side of a cell, m. */
    public double resolution() {
        return resolution;
    }

    public Pose origin() {
        return origin;
    }

    /** A cell; those beyond the edges are unknown. */
    public Cell cell(int column, int row) {
        if (column < 0 || row < 0 || column >= width || row >= height || unknown.get(row * width + column)) {
            return Cell.UNKNOWN;
        }
        return occupied.get(row * width + column) ? Cell.OCCUPIED : Cell.FREE;
    }

    /** The cell that holds a point. */
    public Cell cellAt(double x, double y) {
        Pose local = origin.inverse().compose(new Pose(x, y, 0));
        return cell((int) Math.floor(local.x() / resolution), (int) Math.floor(local.y() / resolution));
    }

    /** Where the lower left corner of a cell is. */
    public Point corner(int column, int row) {
        Pose corner = origin.compose(new Pose(column * resolution, row * resolution, 0));
        return new Point(corner.x(), corner.y());
    }

    /** How many cells are of a kind. */
    public int count(Cell kind) {
        return switch (kind) {
            case OCCUPIED -> occupied.cardinality();
            case UNKNOWN -> unknown.cardinality();
            case FREE -> width * height - occupied.cardinality() - unknown.cardinality();
        };
    }

    /** The least upright rectangle that holds the map. */
    public Bounds extent() {
        List<Point> corners = List.of(corner(0, 0), corner(width, 0), corner(0, height), corner(width, height));
        var xs = corners.stream().mapToDouble(Point::x).summaryStatistics();
        var ys = corners.stream().mapToDouble(Point::y).summaryStatistics();
        return new Bounds(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
    }
}
