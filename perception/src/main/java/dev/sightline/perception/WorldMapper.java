package dev.sightline.perception;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Hazard;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.OutlineEditor;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the robot's map: the obstacles it was told of, those its scans have hit, the space it has seen free, and what moves. The
 * first are fixed in the map's frame, and the others in the odometry's.
 */
public final class WorldMapper implements Mapper {
    /** A hit this near to a mapped surface is that surface, m. */
    private static final double SAME_SURFACE = 0.005;

    /** A detection that drift may have moved this far, m, can be what shuts a passage. */
    private static final double DRIFTED = 0.03;

    /** How well the map is taken to lie where jumps come from no declared localiser, m. */
    private static final double MATCHED_MAP_ERROR = 0.1;

    /** However far odometry has drifted, a surface farther than this from a mapped wall is another, m. */
    private static final double MOST_OVERRULED = 3;

    private final Context context;
    private final Noise noise;
    private final Odometer odometer;
    private final ObstacleIndex known;
    private final List<Shape> knownMaps;
    private final ObstacleIndex obstacles;
    private final OutlineEditor outlines;
    private final Detections detections;
    private final BodyDistance body;
    private final RecentHits loneHits;
    private final RecentHits hitsInBody;
    private final SeenRegion seen;
    private final MoverTracker tracker;
    private @Nullable Pose frame;

    private double now;

    /** Starts with the known obstacles, and with the start disc as the only seen space. */
    public WorldMapper(Context context, Bounds bounds, List<Shape> shapes) {
        this.context = context;
        noise = context.noise();
        odometer = new Odometer(context);
        body = new BodyDistance(context.robot().footprint())
                .at(context.mission().start());
        loneHits = new RecentHits(context.views().size());
        hitsInBody = new RecentHits(context.views().size());
        known = ObstacleIndex.of(bounds, shapes);
        knownMaps = shapes.stream().filter(GridShape.class::isInstance).toList();
        obstacles = known.copy();
        outlines = new OutlineEditor(obstacles);
        detections = new Detections(context, odometer, obstacles);
        seen = new SeenRegion(context, known, odometer.mapCanSlip());
        tracker = new MoverTracker(context, seen, detections, this::isInBody);
    }

    @Override
    public void advance(double time, RobotState state, Pose odometryFrame) {
        Pose robot = state.pose();
        body.at(robot);
        now = time;
        double metres = odometer.advance(time, state, odometryFrame);
        if (frame != null) {
            Frames.jump(frame, odometryFrame).ifPresent(this::shift);
        } else if (noise.localisation().isPresent()) {
            // The start disc is where the robot is, wherever the localiser has it.
            seen.shift(robot.compose(context.mission().start().inverse()));
        }
        frame = odometryFrame;
        seen.advance(robot, metres);
        tracker.advance(time);
        detections.dropDoubtfulWithin(robot, context.robot().radius(), this::isInBody);
        // A robot that stands may be waiting on points that it cannot check. Unseen space keeps it off them until it
        // can.
        if (Rest.isStopped(state.speed()) && detections.forgetDoubted(point -> !seen.contains(point.x(), point.y()))) {
            outlines.restore();
        }
    }

    private void shift(Pose jump) {
        double mapError = noise.localisation().map(Noise.Localisation::position).orElse(MATCHED_MAP_ERROR);
        // An old sighting of a mapped wall would only thicken it.
        detections.forget(mapError, point -> known.distance(point.x(), point.y(), 3 * mapError) < 3 * mapError);
        detections.shift(jump, mapError);
        loneHits.shift(jump);
        tracker.shift(jump);
        seen.shift(jump);
        outlines.restore();
    }

    @Override
    public boolean forgetDrifted() {
        boolean any = detections.forget(DRIFTED, point -> true);
        if (any) {
            outlines.restore();
        }
        return any;
    }

    @Override
    public List<Point> update(Scan scan) {
        return update(scan, 0, 0);
    }

    @Override
    public List<Point> update(Scan scan, double metresOff, double radiansOff) {
        if (scan.fault().isPresent()) {
            return List.of();
        }
        var returns = new ScanReturns(scan, noise);
        FieldOfView view = context.views().get(scan.sensor());
        double age = Math.max(0, now - scan.time());
        if (SensorSuite.clearsGround(view, context.views())) {
            seen.add(scan, returns, age * context.robot().maxSpeed() * (1 + noise.speed()), metresOff, radiansOff);
        }
        detections.revise(scan, returns, view.heights());
        List<Point> news = addHits(scan, returns);
        if (odometer.mapCanSlip()) {
            outlines.cut(
                    SeenRegion.square(scan.origin(), Math.min(scan.maxRange(), ScanFreeSpace.MAX_REACH)),
                    this::isOverruled);
        }
        return news;
    }

    /**
     * The sensor outranks a mapped wall where it sees through it, and has met a surface that could be the same wall.
     */
    private boolean isOverruled(Point wall) {
        if (!seen.contains(wall.x(), wall.y())) {
            return false;
        }
        double error = odometer.mapErrorAt(wall.x(), wall.y()) + DRIFTED + noise.range();
        return detections.anyWithin(wall, Math.min(error, MOST_OVERRULED));
    }

    /** Returns the standing hits that the known map does not explain. Where it can slip, those that it does are kept as well. */
    private List<Point> addHits(Scan scan, ScanReturns returns) {
        List<ScanSegmenter.Hit> hits = hitsOf(scan, returns);
        BitSet mapped = new BitSet();
        hits.forEach(hit -> mapped.set(hit.beam(), isMapped(hit.point(), errorAt(returns.surface(hit.beam())))));
        BitSet moving = tracker.update(
                scan,
                returns,
                hits.stream()
                        .filter(hit -> !mapped.get(hit.beam())
                                && !returns.isLone(hit.beam())
                                && scan.hazard(hit.beam()) == Hazard.OBSTACLE)
                        .toList());
        List<Point> news = new ArrayList<>();
        double spacing = SAME_SURFACE + ObstacleIndex.POINT_RADIUS + noise.range() / 2;
        loneHits.nextScan();
        hitsInBody.nextScan();
        for (ScanSegmenter.Hit each : hits) {
            int beam = each.beam();
            Point hit = each.point();
            double range = returns.surface(beam);
            if ((!mapped.get(beam) || odometer.mapCanSlip())
                    && !moving.get(beam)
                    && !detections.absorbs(hit, spacing)
                    && isBelieved(
                            hit, returns.isLone(beam), errorAt(range) + spacing + range * scan.bearingStep(), scan)) {
                detections.add(hit, scan.hazard(beam), isInBody(hit), seen.contains(hit.x(), hit.y()));
                if (!mapped.get(beam)) {
                    news.add(hit);
                }
            }
        }
        return news;
    }

    private List<ScanSegmenter.Hit> hitsOf(Scan scan, ScanReturns returns) {
        List<ScanSegmenter.Hit> hits = new ArrayList<>();
        var beams = new BeamDirections(scan, scan.origin());
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = returns.surface(beam);
            if (!Double.isNaN(range)) {
                var hit = new Point(beams.x(beam, range), beams.y(beam, range));
                if (known.bounds().contains(hit.x(), hit.y())) {
                    hits.add(new ScanSegmenter.Hit(beam, hit));
                }
            }
        }
        return hits;
    }

    private double errorAt(double range) {
        return SAME_SURFACE + noise.range() + noise.position() + noise.heading() * range;
    }

    private boolean isMapped(Point hit, double error) {
        return known.distance(hit.x(), hit.y(), error) < error || isInKnownMap(hit);
    }

    private boolean isInBody(Point hit) {
        return body.gap(hit.x(), hit.y()) < 0;
    }

    /** Strays crowd near the sensor, where two often lie side by side. A real surface there is hit in every scan. */
    private boolean isBelieved(Point hit, boolean lone, double within, Scan scan) {
        return isInBody(hit)
                ? !lone && hitsInBody.confirms(hit, within, scan)
                : !lone || loneHits.confirms(hit, within, scan);
    }

    /**
     * The outline of a map's blocked area is indexed, but a beam can pass through unknown cells and hit a wall within.
     */
    private boolean isInKnownMap(Point hit) {
        for (Shape map : knownMaps) {
            if (map.contains(hit.x(), hit.y())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Hazard hazardNear(Point place, double distance) {
        return detections.hazardNear(place, distance);
    }

    @Override
    public Surroundings live() {
        return new Surroundings(obstacles, seen, tracker.tracks(), now);
    }

    @Override
    public Surroundings snapshot() {
        return new Surroundings(obstacles.copy(), new SeenRegion(seen), tracker.tracks(), now);
    }
}
