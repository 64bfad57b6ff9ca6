package dev.sightline.perception.geometry;

import dev.sightline.api.internal.Revision;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surface;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Exact distance, ray and triangle queries on shapes, walls and detected points. A query's cost depends on what is near
 * it and not on the size of the world. One thread at a time may use an instance; {@link #copy} makes one for another.
 */
public final class ObstacleIndex implements Obstacles, Revision.Source {
    /** A detected point is a disc of this radius, m, so that neighbouring hits join into a surface. */
    public static final double POINT_RADIUS = 0.01;

    private static final int WALL = -1;
    private static final int DETECTED = -2;

    private final Bounds bounds;
    private final BucketGrid buckets;
    private final DistanceField field;

    // Where the last search or ray found the nearest piece.
    private double[] foundIn = OutlinePieces.NONE;
    private int foundAt;

    private ObstacleIndex(Bounds bounds, BucketGrid buckets, DistanceField field) {
        this.bounds = bounds;
        this.buckets = buckets;
        this.field = field;
    }

    /** Indexes the walls of the bounds and the outlines of the shapes. */
    public static ObstacleIndex of(Bounds bounds, List<Shape> shapes) {
        BucketGrid buckets = new BucketGrid(bounds);
        Shape walls = new Polygon(List.of(
                new Point(bounds.minX(), bounds.minY()),
                new Point(bounds.maxX(), bounds.minY()),
                new Point(bounds.maxX(), bounds.maxY()),
                new Point(bounds.minX(), bounds.maxY())));
        walls.trace(new Filing(buckets, WALL));
        for (int i = 0; i < shapes.size(); i++) {
            shapes.get(i).trace(new Filing(buckets, i));
        }
        return new ObstacleIndex(bounds, buckets, new DistanceField(buckets));
    }

    private record Filing(BucketGrid buckets, int owner) implements Shape.Outline {
        @Override
        public void disc(double x, double y, double radius) {
            buckets.add(OutlinePieces.of(x, y, x, y, Math.max(radius, 1e-9), owner));
        }

        @Override
        public void segment(double x1, double y1, double x2, double y2) {
            if (x1 != x2 || y1 != y2) {
                buckets.add(OutlinePieces.of(x1, y1, x2, y2, 0, owner));
            }
        }
    }

    /** An independent index of the same obstacles, which shares their storage. */
    public ObstacleIndex copy() {
        BucketGrid own = new BucketGrid(buckets);
        return new ObstacleIndex(bounds, own, new DistanceField(own, field));
    }

    @Override
    public Revision revision() {
        return new BucketRevision(new BucketGrid(buckets));
    }

    /** Adds a detected point. */
    public void add(Point point) {
        add(pieceOf(point));
    }

    /** Removes a detected point. */
    public void remove(Point point) {
        remove(pieceOf(point));
    }

    void add(double[] piece) {
        buckets.add(piece);
        field.invalidate(piece);
    }

    void remove(double[] piece) {
        buckets.remove(piece);
        field.invalidate(piece);
    }

    /** The pieces of the shapes' outlines in an area, each once. The walls of the bounds are not among them. */
    List<double[]> shapePiecesIn(Bounds area) {
        Map<DoubleBuffer, double[]> found = new LinkedHashMap<>();
        for (int row = buckets.row(area.minY()); row <= buckets.row(area.maxY()); row++) {
            for (int column = buckets.column(area.minX()); column <= buckets.column(area.maxX()); column++) {
                double[] list = buckets.at(column, row);
                for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                    if (list[at + OutlinePieces.OWNER] >= 0) {
                        double[] piece = Arrays.copyOfRange(list, at, at + OutlinePieces.STRIDE);
                        found.putIfAbsent(DoubleBuffer.wrap(piece), piece);
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    private static double[] pieceOf(Point point) {
        return OutlinePieces.of(point.x(), point.y(), point.x(), point.y(), POINT_RADIUS, DETECTED);
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Override
    public double distance(double x, double y, double limit) {
        double[] list = field.candidates(x, y);
        double least = limit;
        for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
            double distance = OutlinePieces.distance(list, at, x, y);
            least = distance < least ? distance : least;
        }
        return least <= DistanceField.HORIZON ? least : search(x, y, limit);
    }

    @Override
    public boolean nearest(double x, double y, double limit, Surface into) {
        if (search(x, y, limit) >= limit) {
            return false;
        }
        OutlinePieces.describe(foundIn, foundAt, x, y, into);
        return true;
    }

    /** The place in the list of shapes of the one that the last ray hit; negative for a wall or a detected point. */
    public int lastHitShape() {
        return (int) foundIn[foundAt + OutlinePieces.OWNER];
    }

    private double search(double x, double y, double limit) {
        double least = searchList(field.candidates(x, y), x, y, limit);
        for (double reach = DistanceField.HORIZON; least > reach; ) {
            reach = Math.min(least, 2 * reach);
            int first = buckets.column(x - reach);
            int last = buckets.column(x + reach);
            for (int row = buckets.row(y - reach), top = buckets.row(y + reach); row <= top; row++) {
                for (int column = first; (column = buckets.nextFilled(column, last, row)) <= last; column++) {
                    least = searchList(buckets.at(column, row), x, y, least);
                }
            }
        }
        return least;
    }

    private double searchList(double[] list, double x, double y, double limit) {
        double least = limit;
        int found = -1;
        for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
            double distance = OutlinePieces.distance(list, at, x, y);
            if (distance < least) {
                least = distance;
                found = at;
            }
        }
        if (found >= 0) {
            foundIn = list;
            foundAt = found;
        }
        return least;
    }

    @Override
    public void forEachWithin(double x, double y, double limit, Surface scratch, Consumer<Surface> action) {
        // A piece is listed in many squares: the one that holds its nearest point reports it.
        double[] lastList = OutlinePieces.NONE;
        int lastAt = 0;
        int homeColumn = -1;
        int homeRow = -1;
        int first = buckets.column(x - limit);
        int last = buckets.column(x + limit);
        for (int row = buckets.row(y - limit), top = buckets.row(y + limit); row <= top; row++) {
            for (int column = first; (column = buckets.nextFilled(column, last, row)) <= last; column++) {
                double[] list = buckets.at(column, row);
                for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                    boolean isNew = lastList.length == 0 || !OutlinePieces.isSame(list, at, lastList, lastAt);
                    if (isNew) {
                        lastList = list;
                        lastAt = at;
                        OutlinePieces.describe(list, at, x, y, scratch);
                        double distance = scratch.distance();
                        double share = distance > 0 ? distance / (distance + scratch.radius()) : 0;
                        homeColumn = distance < limit ? buckets.column(x - share * scratch.dx()) : -1;
                        homeRow = buckets.row(y - share * scratch.dy());
                    }
                    if (homeColumn == column && homeRow == row) {
                        action.accept(scratch);
                    }
                }
            }
        }
    }

    @Override
    public void trace(double x, double y, double limit, Tracer into) {
        int first = buckets.column(x - limit);
        int last = buckets.column(x + limit);
        for (int row = buckets.row(y - limit), top = buckets.row(y + limit); row <= top; row++) {
            for (int column = first; (column = buckets.nextFilled(column, last, row)) <= last; column++) {
                OutlinePieces.trace(buckets.at(column, row), into);
            }
        }
    }

    @Override
    public boolean isClear(double ax, double ay, double bx, double by, double cx, double cy) {
        if (OutlinePieces.left(ax, ay, bx, by, cx, cy) < -1e-12) {
            return isClear(ax, ay, cx, cy, bx, by);
        }
        int first = buckets.column(least(ax, bx, cx));
        int last = buckets.column(-least(-ax, -bx, -cx));
        for (int row = buckets.row(least(ay, by, cy)), top = buckets.row(-least(-ay, -by, -cy)); row <= top; row++) {
            for (int column = first; (column = buckets.nextFilled(column, last, row)) <= last; column++) {
                if (buckets.isBeyond(column, row, ax, ay, bx, by) || buckets.isBeyond(column, row, cx, cy, ax, ay)) {
                    continue;
                }
                double[] list = buckets.at(column, row);
                for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                    if (OutlinePieces.touches(list, at, ax, ay, bx, by, cx, cy)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static double least(double a, double b, double c) {
        return a < b ? (a < c ? a : c) : (b < c ? b : c);
    }

    /** The distance along a ray to the first surface; infinite if there is none within {@code maxRange}. */
    public double cast(double x, double y, double angle, double maxRange) {
        return castAlong(x, y, Math.cos(angle), Math.sin(angle), maxRange);
    }

    /** As {@link #cast}, along a unit vector. It visits the squares in the order that the ray crosses them. */
    public double castAlong(double x, double y, double cos, double sin, double maxRange) {
        int column = buckets.column(x);
        int row = buckets.row(y);
        double least = Double.POSITIVE_INFINITY;
        while (column >= 0 && row >= 0 && column < buckets.columns() && row < buckets.rows()) {
            double[] list = buckets.at(column, row);
            for (int at = 0; at < list.length; at += OutlinePieces.STRIDE) {
                double range = OutlinePieces.cast(list, at, x, y, cos, sin);
                if (range < least) {
                    least = range;
                    foundIn = list;
                    foundAt = at;
                }
            }
            double toSide =
                    cos == 0 ? Double.POSITIVE_INFINITY : (buckets.left(cos > 0 ? column + 1 : column) - x) / cos;
            double toEnd = sin == 0 ? Double.POSITIVE_INFINITY : (buckets.bottom(sin > 0 ? row + 1 : row) - y) / sin;
            if (Math.min(toSide, toEnd) >= Math.min(least, maxRange)) {
                break;
            } else if (toSide < toEnd) {
                column += cos > 0 ? 1 : -1;
            } else {
                row += sin > 0 ? 1 : -1;
            }
        }
        return least <= maxRange ? least : Double.POSITIVE_INFINITY;
    }
}
