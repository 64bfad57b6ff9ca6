package dev.sightline.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionRasterizerTest {
    private static final int SIDE = 5 * SeenGrid.TILE;
    private static final Bounds AROUND = new Bounds(-50, -50, SIDE + 50, SIDE + 50);

    /** Later regions cross tiles that earlier ones have filled, where their edges are not traced. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aCellIsSeenOnceSomeRegionHasHeldAllOfIt(int seed) {
        var random = new SplittableRandom(seed);
        var grid = new SeenGrid(new Bounds(0, 0, SIDE - 1, SIDE - 1), 1);
        var rasterizer = new RegionRasterizer(grid);
        var expected = new BitSet();
        for (int region = 0; region < 16; region++) {
            List<Point> corners = Stream.generate(() -> new Point(
                            random.nextDouble(AROUND.minX(), AROUND.maxX()),
                            random.nextDouble(AROUND.minY(), AROUND.maxY())))
                    .limit(5)
                    .toList();
            List<Line2D> edges = IntStream.range(0, corners.size())
                    .mapToObj(i -> between(corners.get(i), corners.get((i + 1) % corners.size())))
                    .toList();
            var outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            rasterizer.begin(AROUND);
            for (Line2D edge : edges) {
                outline.append(edge, true);
                rasterizer.edge(edge.getX1(), edge.getY1(), edge.getX2(), edge.getY2());
            }
            rasterizer.finish();

            IntStream.range(0, SIDE * SIDE)
                    .filter(cell -> !expected.get(cell) && holds(outline, edges, cell % SIDE, cell / SIDE))
                    .forEach(expected::set);
            assertThat(IntStream.range(0, SIDE * SIDE)
                            .filter(cell -> isSeen(grid, cell % SIDE, cell / SIDE) != expected.get(cell))
                            .findFirst())
                    .as("a wrong cell after region %d", region)
                    .isEmpty();
        }
        assertThat(IntStream.range(0, 25).anyMatch(tile -> grid.isComplete(tile % 5, tile / 5)))
                .isTrue();
    }

    private static Line2D between(Point a, Point b) {
        return new Line2D.Double(a.x(), a.y(), b.x(), b.y());
    }

    private static boolean isSeen(SeenGrid grid, int column, int row) {
        return grid.contains(column + 0.5, row + 0.5);
    }

    private static boolean holds(Path2D outline, List<Line2D> edges, int column, int row) {
        return outline.contains(column + 0.5, row + 0.5)
                && edges.stream().noneMatch(edge -> edge.intersects(column, row, 1, 1));
    }
}
