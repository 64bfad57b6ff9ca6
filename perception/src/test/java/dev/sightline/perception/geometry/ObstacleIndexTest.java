package dev.sightline.perception.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surface;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares every query with a plain loop over all the pieces. */
class ObstacleIndexTest {
    private static final Bounds BOUNDS = new Bounds(-3, 1, 9, 11);

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Circle> discs = new ArrayList<>();
    private final List<Line2D> segments = new ArrayList<>();
    private final ObstacleIndex index = randomWorld();

    private ObstacleIndex randomWorld() {
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            Point at = anywhere();
            shapes.add(new Circle(at.x(), at.y(), random.nextDouble(0.05, 0.9)));
            Point corner = anywhere();
            shapes.add(new Polygon(List.of(corner, near(corner), near(corner))));
        }
        Shape walls = new Polygon(List.of(new Point(-3, 1), new Point(9, 1), new Point(9, 11), new Point(-3, 11)));
        Stream.concat(shapes.stream(), Stream.of(walls))
                .forEach(shape -> shape.trace(new Shape.Outline() {
                    @Override
                    public void disc(double x, double y, double radius) {
                        discs.add(new Circle(x, y, radius));
                    }

                    @Override
                    public void segment(double x1, double y1, double x2, double y2) {
                        segments.add(new Line2D.Double(x1, y1, x2, y2));
                    }
                }));
        ObstacleIndex built = ObstacleIndex.of(BOUNDS, shapes);
        for (int i = 0; i < 150; i++) {
            // Querying between additions shows a list that should have been dropped.
            Point probe = near(new Point(3, 6));
            built.distance(probe.x(), probe.y(), 1);
            Point point = new Point(2 + 0.015 * i, 6 + Math.sin(0.03 * i));
            built.add(point);
            discs.add(new Circle(point.x(), point.y(), ObstacleIndex.POINT_RADIUS));
        }
        return built;
    }

    private Point anywhere() {
        return new Point(random.nextDouble(-1.9, 7.9), random.nextDouble(2.1, 9.9));
    }

    private Point near(Point point) {
        return new Point(point.x() + random.nextDouble(-1, 1), point.y() + random.nextDouble(-1, 1));
    }

    private double[] distances(Point p) {
        return Stream.concat(
                        discs.stream().map(c -> Math.hypot(p.x() - c.x(), p.y() - c.y()) - c.radius()),
                        segments.stream().map(s -> s.ptSegDist(p.x(), p.y())))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    @Test
    void distancesAreExactAtAnyLimit() {
        Surface surface = new Surface();
        for (int i = 0; i < 3000; i++) {
            Point p = near(anywhere());
            double limit = random.nextDouble(0.1, 5);
            double expected = distances(p)[0];
            assertThat(index.distance(p.x(), p.y(), limit)).isCloseTo(Math.min(limit, expected), within(1e-7));
            assertThat(index.nearest(p.x(), p.y(), limit, surface) ? surface.distance() : limit)
                    .isCloseTo(Math.min(limit, expected), within(1e-7));
        }
    }

    @Test
    void eachSurfaceInReachIsReportedOnce() {
        for (int i = 0; i < 500; i++) {
            Point p = anywhere();
            List<Double> reported = new ArrayList<>();
            index.forEachWithin(p.x(), p.y(), 1.7, new Surface(), surface -> reported.add(surface.distance()));
            assertThat(reported).hasSize((int)
                    Arrays.stream(distances(p)).filter(d -> d < 1.7).count());
        }
    }

    @Test
    void aRayEndsOnTheFirstSurface() {
        for (int i = 0; i < 300; i++) {
            Point p = anywhere();
            double angle = i < 8 ? i * Math.PI / 2 : random.nextDouble(-4, 4);
            if (distances(p)[0] > 0) {
                double range = index.cast(p.x(), p.y(), angle, 50);
                assertThat(distances(new Point(p.x() + range * Math.cos(angle), p.y() + range * Math.sin(angle)))[0])
                        .isLessThan(1e-6);
                assertThat(touches(new Line2D.Double(
                                p.x(),
                                p.y(),
                                p.x() + (range - 1e-5) * Math.cos(angle),
                                p.y() + (range - 1e-5) * Math.sin(angle))))
                        .isFalse();
                assertThat(index.cast(p.x(), p.y(), angle, 0.99 * range)).isInfinite();
            }
        }
    }

    private boolean touches(Line2D line) {
        return segments.stream().anyMatch(line::intersectsLine)
                || discs.stream().anyMatch(c -> line.ptSegDist(c.x(), c.y()) <= c.radius());
    }

    @Test
    void aTriangleIsClearOnlyIfNothingTouchesOrLiesInIt() {
        int clear = 0;
        for (int i = 0; i < 2000; i++) {
            Point a = anywhere();
            Point b = near(a);
            Point c = near(a);
            Path2D triangle = new Path2D.Double();
            triangle.moveTo(a.x(), a.y());
            triangle.lineTo(b.x(), b.y());
            triangle.lineTo(c.x(), c.y());
            boolean blocked = touches(line(a, b))
                    || touches(line(b, c))
                    || touches(line(c, a))
                    || discs.stream().anyMatch(disc -> triangle.contains(disc.x(), disc.y()))
                    || segments.stream().anyMatch(s -> triangle.contains(s.getP1()));
            assertThat(index.isClear(a.x(), a.y(), b.x(), b.y(), c.x(), c.y())).isEqualTo(!blocked);
            clear += blocked ? 0 : 1;
        }
        assertThat(clear).isBetween(200, 1800);
    }

    private static Line2D line(Point a, Point b) {
        return new Line2D.Double(a.x(), a.y(), b.x(), b.y());
    }

    @Test
    void aCopyKeepsWhatItsSourceLoses() {
        ObstacleIndex empty = ObstacleIndex.of(BOUNDS, List.of(new Circle(6, 6, 0.5)));
        empty.add(new Point(3, 6));
        assertThat(empty.distance(3.5, 6, 1)).isCloseTo(0.49, within(1e-9));
        ObstacleIndex copy = empty.copy();
        empty.remove(new Point(3, 6));
        assertThat(empty.distance(3.5, 6, 9)).isCloseTo(2, within(1e-9));
        assertThat(copy.distance(3.5, 6, 9)).isCloseTo(0.49, within(1e-9));
    }

    @Test
    void aTurnedMapBlocksItsUnknownCellsOnlyIfAsked() {
        BitSet occupied = new BitSet();
        BitSet unknown = new BitSet();
        occupied.set(2 * 5);
        unknown.set(2 * 5 + 3);
        // Turned a quarter left, the map's columns run north and its rows west.
        OccupancyGrid grid = new OccupancyGrid(5, 5, 1, Pose.fromDegrees(5, 3, 90), occupied, unknown);
        assertThat(ObstacleIndex.of(BOUNDS, List.of(new GridShape(grid, true))).distance(2.5, 5.7, 9))
                .isCloseTo(0.3, within(1e-9));
        assertThat(ObstacleIndex.of(BOUNDS, List.of(new GridShape(grid, false))).distance(2.5, 5.7, 9))
                .isCloseTo(1.7, within(1e-9));
    }

    @Test
    void aRemovedPointLeavesNoTraceAtAnyDistance() {
        for (double x = 0.5; x < 3; x += 0.01) {
            var index = ObstacleIndex.of(new Bounds(-10, -10, 10, 10), List.of());
            var point = new Point(x, 0);
            index.add(point);
            assertThat(index.distance(0, 0, 5)).isLessThan(x);

            index.remove(point);

            assertThat(index.distance(0, 0, 5)).as("after a point at %.2f m", x).isEqualTo(5);
        }
    }
}
