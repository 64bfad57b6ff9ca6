package dev.sightline.perception;

import dev.sightline.api.Context;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the robot's map: the obstacles it was told of, those its scans have hit, and the space it has seen free. A
 * detected obstacle stays while it is out of view, and goes when a scan sees through its place.
 */
public final class WorldMapper implements Mapper {
    /** A hit this near to a mapped surface is that surface, m. */
    private static final double SAME_SURFACE = 0.005;

    /** A detected point goes when this much around it is seen free, m. */
    private static final double GONE_RADIUS = 0.03;

    private static final int START_DISC_CORNERS = 180;

    private final Noise noise;
    private final ObstacleIndex obstacles;
    private final List<Shape> knownMaps;
    private final SeenGrid seen;
    private final RegionRasterizer rasterizer;
    private final Surroundings live;

    /** Starts with the known obstacles, and with the start disc as the only seen space. */
    public WorldMapper(Context context, Bounds bounds, List<Shape> known) {
        noise = context.noise();
        obstacles = ObstacleIndex.of(bounds, known);
        knownMaps = known.stream().filter(GridShape.class::isInstance).toList();
        seen = new SeenGrid(bounds);
        rasterizer = new RegionRasterizer(seen);
        live = new Surroundings(obstacles, seen);
        Mission mission = context.mission();
        double radius = Math.max(mission.startClearRadius(), context.robot().radius());
        markDisc(mission.start(), Math.min(radius, Math.hypot(bounds.width(), bounds.height())));
    }

    private void markDisc(Pose centre, double radius) {
        rasterizer.begin(
                new Bounds(centre.x() - radius, centre.y() - radius, centre.x() + radius, centre.y() + radius));
        for (int corner = 0; corner < START_DISC_CORNERS; corner++) {
            double from = 2 * Math.PI * corner / START_DISC_CORNERS;
            double to = 2 * Math.PI * ((corner + 1) % START_DISC_CORNERS) / START_DISC_CORNERS;
            rasterizer.edge(
                    centre.x() + radius * Math.cos(from),
                    centre.y() + radius * Math.sin(from),
                    centre.x() + radius * Math.cos(to),
                    centre.y() + radius * Math.sin(to));
        }
        rasterizer.finish();
    }

    @Override
    public List<Point> update(Scan scan) {
        ScanFreeSpace freeSpace = new ScanFreeSpace(scan, noise);
        Bounds extent = freeSpace.extent();
        rasterizer.begin(extent);
        freeSpace.trace(rasterizer);
        rasterizer.finish();

        double goneRadius = GONE_RADIUS + noise.range() + 2 * noise.position();
        obstacles.removeIf(
                extent, point -> extent.contains(point.x(), point.y()) && freeSpace.covers(point, goneRadius));
        return addHits(scan, freeSpace);
    }

    private List<Point> addHits(Scan scan, ScanFreeSpace freeSpace) {
        // Hits are first compared with the map as it was: each addition drops the distance field around it.
        List<Point> added = new ArrayList<>();
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = scan.range(beam);
            if (Double.isFinite(range)) {
                double x = freeSpace.x(beam, range);
                double y = freeSpace.y(beam, range);
                double same = SAME_SURFACE + noise.range() + noise.position() + noise.heading() * range;
                if (obstacles.bounds().contains(x, y)
                        && obstacles.distance(x, y, same) >= same
                        && isApartFromLast(added, x, y)
                        && !isInKnownMap(x, y)) {
                    added.add(new Point(x, y));
                }
            }
        }
        added.forEach(obstacles::add);
        return added;
    }

    /**
     * The outline of a map's blocked area is indexed, but a beam can pass through unknown cells and hit a wall within.
     */
    private boolean isInKnownMap(double x, double y) {
        return knownMaps.stream().anyMatch(map -> map.contains(x, y));
    }

    private static boolean isApartFromLast(List<Point> points, double x, double y) {
        if (points.isEmpty()) {
            return true;
        }
        Point last = points.get(points.size() - 1);
        return Math.hypot(x - last.x(), y - last.y()) >= SAME_SURFACE + ObstacleIndex.POINT_RADIUS;
    }

    @Override
    public Surroundings live() {
        return live;
    }

    @Override
    public Surroundings snapshot() {
        return new Surroundings(obstacles.copy(), new SeenGrid(seen));
    }
}
