package dev.sightline.report;

import dev.sightline.api.Context;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.report.ReplayData.Obstacle;
import dev.sightline.report.ReplayData.Raster;
import dev.sightline.report.ReplayData.Stage;
import dev.sightline.sim.Audit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a scene into a replay's stage. */
final class StageBuilder {
    /** Browsers on phones refuse larger images. */
    private static final int MAX_SIDE = 4096;

    private static final int MAX_RUNS = 120_000;

    private static final int MAX_FIXES = 20_000;

    static final int FREE = 0;
    static final int OCCUPIED = 1;
    static final int UNKNOWN = 2;
    static final int KINDS = 3;

    private StageBuilder() {}

    /** With the movers that appear until a time, s. */
    static Stage of(Scene scene, boolean planOnly, double until) {
        Context context = scene.context();
        return new Stage(
                scene.name(),
                scene.stack(),
                context.seed(),
                planOnly,
                scene.bounds(),
                new ReplayData.Body(context.robot()),
                new ReplayData.Errand(context.mission()),
                scene.known().stream().map(shape -> obstacle(shape, null)).toList(),
                scene.hidden().stream()
                        .map(item -> obstacle(
                                item.shape(), item.kind() == Audit.Kind.SOLID ? null : PageText.lowerCase(item.kind())))
                        .toList(),
                IntStream.range(0, scene.hidden().size())
                        .filter(i -> scene.hidden().get(i).isTransient())
                        .mapToObj(i -> new ReplayData.Stay(
                                i,
                                scene.hidden().get(i).from(),
                                scene.hidden().get(i).until()))
                        .toList(),
                planOnly ? List.of() : walks(scene.movers(), until));
    }

    /** Of a recording that is too long for a page, the movers that come first. */
    private static List<ReplayData.Walk> walks(List<MovingDisc> movers, double until) {
        List<ReplayData.Walk> walks = new ArrayList<>();
        long room = MAX_FIXES;
        for (MovingDisc mover : movers.stream()
                .sorted(Comparator.comparingDouble(MovingDisc::from))
                .toList()) {
            if (mover.from() <= until && mover.until() >= 0 && room > 0) {
                List<MovingDisc.Fix> fixes = mover.fixes();
                int first = Math.max(
                        0, (int) fixes.stream().filter(fix -> fix.time() < 0).count() - 1);
                double[] txy = IntStream.range(first, fixes.size())
                        .takeWhile(i -> i == first || fixes.get(i - 1).time() <= until)
                        .limit(room)
                        .mapToObj(fixes::get)
                        .flatMapToDouble(fix -> DoubleStream.of(fix.time(), fix.x(), fix.y()))
                        .toArray();
                walks.add(new ReplayData.Walk(mover.radius(), txy));
                room -= txy.length / 3;
            }
        }
        return walks;
    }

    private static Obstacle obstacle(Shape shape, @Nullable String kind) {
        if (shape instanceof Circle circle) {
            return new Obstacle(circle, null, null, kind);
        }
        if (shape instanceof Polygon polygon) {
            Polyline corners = new Polyline();
            polygon.corners().forEach(corner -> corners.add(corner.x(), corner.y()));
            return new Obstacle(null, corners.points(), null, kind);
        }
        return new Obstacle(null, null, raster(((GridShape) shape).grid()), kind);
    }

    /** A map that is too large or too speckled for a page is drawn with larger cells. */
    private static Raster raster(OccupancyGrid grid) {
        int merged = 1 + (Math.max(grid.width(), grid.height()) - 1) / MAX_SIDE;
        Raster raster = raster(grid, merged);
        while (raster.runs().length > MAX_RUNS) {
            merged *= 2;
            raster = raster(grid, merged);
        }
        return raster;
    }

    private static Raster raster(OccupancyGrid grid, int merged) {
        int width = (grid.width() + merged - 1) / merged;
        int height = (grid.height() + merged - 1) / merged;
        IntStream.Builder runs = IntStream.builder();
        int kind = FREE;
        int length = 0;
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                int next = kindOfBlock(grid, column * merged, row * merged, merged);
                if (next != kind) {
                    runs.add(KINDS * length + kind);
                    kind = next;
                    length = 0;
                }
                length++;
            }
        }
        runs.add(KINDS * length + kind);
        return new Raster(
                grid.origin(),
                grid.resolution() * merged,
                width,
                height,
                runs.build().toArray());
    }

    /** Occupied if any of its cells is, so that no wall vanishes. */
    private static int kindOfBlock(OccupancyGrid grid, int left, int bottom, int side) {
        for (int row = bottom; row < bottom + side; row++) {
            for (int column = left; column < left + side; column++) {
                if (grid.cell(column, row) == Cell.OCCUPIED) {
                    return OCCUPIED;
                }
            }
        }
        return grid.cell(left, bottom) == Cell.FREE ? FREE : UNKNOWN;
    }
}
