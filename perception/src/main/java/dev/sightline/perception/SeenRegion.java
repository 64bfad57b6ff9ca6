package dev.sightline.perception;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.SeenSpace;

/**
 * Seen space, kept in the odometry's frame and answered for in the map's, so that a localiser's jump carries it along
 * with the robot.
 *
 * <p>It lapses as odometry drifts. Each metre driven misplaces a point at distance r from the robot by at most
 * {@code drift.position + drift.heading r}. The grid is eroded in advance for each stride of the robot: by a cell
 * nearby, and by more farther off. A new scan is eroded for what is left of the stride.
 */
final class SeenRegion implements SeenSpace {
    /** The side of a cell, m. Erosion rounds up to cells, so they are finer where there is drift. */
    private static final double CELL = 0.01;

    private static final double FINE_CELL = 0.005;

    /** One cell of erosion serves for places this near to the robot, m. */
    private static final double NEAR = 1.2;

    /** The most that the robot drives between erosions, m. */
    private static final double LONGEST_STRIDE = 0.5;

    /** Where the frames can part, the grid follows the robot, and keeps this much beyond the sensor's reach, m. */
    private static final double KEPT_BEYOND = 3;

    private static final int START_DISC_CORNERS = 180;

    private final Noise noise;
    private final double mountOffset;
    private final boolean follows;
    private final double stride;
    private final SeenGrid grid;
    private final RegionRasterizer rasterizer;

    /** The pose of the map's frame in the grid's, with its cosine and sine. */
    private Pose fromMap = Pose.ORIGIN;

    private double cos = 1;
    private double sin;

    /** In the grid's frame. */
    private Pose robot;

    private double sinceErosion;

    /** Begins as the body and the start disc, less the known obstacles in them. */
    SeenRegion(Context context, Obstacles known, boolean follows) {
        this.noise = context.noise();
        this.follows = follows;
        mountOffset = SensorSuite.mountOffset(context.views());
        robot = context.mission().start();
        double cell = drifts() ? FINE_CELL : CELL;
        stride = Math.min(LONGEST_STRIDE, cell / rateAt(NEAR));
        double half = Math.min(SensorSuite.range(context.views()), ScanFreeSpace.MAX_REACH)
                + context.robot().radius()
                + KEPT_BEYOND;
        Bounds area = follows ? square(robot, half) : known.bounds();
        grid = new SeenGrid(area, cell);
        rasterizer = new RegionRasterizer(grid);
        BodyShape body = BodyShape.of(context.robot().footprint());
        double radius = Math.min(
                Math.hypot(area.width(), area.height()),
                Math.max(context.mission().startClearRadius(), body.rounding()));
        // The start's pose is known no better than any other.
        double misplaced = noise.position() + stride * rateAt(Math.max(radius, body.reach()) + stride);
        if (body.reach() > radius) {
            markOutline(body.footprint());
            for (double off = misplaced + noise.heading() * body.reach(); off > 0; off -= cell) {
                grid.erode(tile -> true);
            }
        }
        markDisc(Math.max(0, radius - misplaced));
        grid.clearNear(
                known, at -> misplaced + noise.heading() * (robot.distanceTo(at.x(), at.y()) + grid.tileRadius()));
    }

    SeenRegion(SeenRegion source) {
        noise = source.noise;
        mountOffset = source.mountOffset;
        follows = source.follows;
        stride = source.stride;
        grid = new SeenGrid(source.grid);
        rasterizer = new RegionRasterizer(grid);
        fromMap = source.fromMap;
        cos = source.cos;
        sin = source.sin;
        robot = source.robot;
        sinceErosion = source.sinceErosion;
    }

    static Bounds square(Pose centre, double half) {
        return new Bounds(centre.x() - half, centre.y() - half, centre.x() + half, centre.y() + half);
    }

    private void markOutline(Footprint body) {
        rasterizer.begin(square(robot, body.radius()));
        for (int corner = 0; corner < body.corners(); corner++) {
            int next = (corner + 1) % body.corners();
            Pose from = robot.compose(new Pose(body.x(corner), body.y(corner), 0));
            Pose to = robot.compose(new Pose(body.x(next), body.y(next), 0));
            rasterizer.edge(from.x(), from.y(), to.x(), to.y());
        }
        rasterizer.finish();
    }

    private void markDisc(double radius) {
        rasterizer.begin(square(robot, radius));
        for (int corner = 0; corner < START_DISC_CORNERS; corner++) {
            double from = 2 * Math.PI * corner / START_DISC_CORNERS;
            double to = 2 * Math.PI * ((corner + 1) % START_DISC_CORNERS) / START_DISC_CORNERS;
            rasterizer.edge(
                    robot.x() + radius * Math.cos(from),
                    robot.y() + radius * Math.sin(from),
                    robot.x() + radius * Math.cos(to),
                    robot.y() + radius * Math.sin(to));
        }
        rasterizer.finish();
    }

    private boolean drifts() {
        return noise.drift().position() > 0 || noise.drift().heading() > 0;
    }

    /** How much each metre driven misplaces a point at a distance from the robot. */
    private double rateAt(double distance) {
        return noise.drift().position() + noise.drift().heading() * distance;
    }

    void shift(Pose jump) {
        fromMap = fromMap.compose(jump.inverse());
        cos = Math.cos(fromMap.heading());
        sin = Math.sin(fromMap.heading());
    }

    /** The robot has driven some metres to a pose of the map. */
    void advance(Pose pose, double metres) {
        robot = fromMap.compose(pose);
        sinceErosion += follows ? metres : 0;
        for (; sinceErosion >= stride; sinceErosion -= stride) {
            grid.centreOn(robot.x(), robot.y());
            double reach = grid.tileRadius() + sinceErosion;
            boolean more = drifts();
            for (int done = 0; more; done++) {
                double covered = done * rateAt(NEAR);
                more = grid.erode(tile -> rateAt(robot.distanceTo(tile.x(), tile.y()) + reach) > covered);
            }
        }
    }

    /** Adds what a scan proves, which was taken some metres ago and may be off by more than the noise. */
    void add(Scan scan, ScanReturns returns, double metresAgo, double metresOff, double radiansOff) {

        var free = new ScanFreeSpace(scan, returns, fromMap.compose(scan.origin()), noise);
        double driven = metresAgo + stride - sinceErosion;
        free.erode(
                metresOff + noise.position() + noise.heading() * mountOffset + driven * rateAt(driven + mountOffset),
                radiansOff + driven * noise.drift().heading());
        rasterizer.begin(free.extent());
        free.trace(rasterizer);
        rasterizer.finish();
    }

    @Override
    public boolean contains(double x, double y) {
        return grid.contains(fromMap.x() + cos * x - sin * y, fromMap.y() + sin * x + cos * y);
    }

    @Override
    public double depth(double x, double y, double limit) {
        return grid.depth(fromMap.x() + cos * x - sin * y, fromMap.y() + sin * x + cos * y, limit);
    }
}
