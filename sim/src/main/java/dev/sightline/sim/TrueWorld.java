package dev.sightline.sim;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.perception.geometry.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every obstacle, hidden or not, and when the sensor first hit each hidden one. */
final class TrueWorld {
    private final List<Shape> shapes;
    private final List<Shape> hidden;
    private final ObstacleIndex index;
    private final double[] firstHit;
    private final TransientObstacles transients;
    /** The outlines of the prisms that stop the body. No beam is cast at them. */
    private final TransientObstacles inTheWay;

    private final Crowd crowd = new Crowd();
    private Relief relief = Relief.NONE;

    TrueWorld(Bounds bounds, List<Shape> known, List<Shape> hidden) {
        this.hidden = List.copyOf(hidden);
        shapes =
                Stream.concat(hidden.stream(), known.stream()).map(Shape::solid).toList();
        index = ObstacleIndex.of(bounds, shapes);
        transients = new TransientObstacles(bounds);
        inTheWay = new TransientObstacles(bounds);
        firstHit = new double[hidden.size()];
        Arrays.fill(firstHit, Double.POSITIVE_INFINITY);
    }

    void schedule(Shape shape, double from, double until) {
        transients.add(shape, from, until);
    }

    void shape(List<Prism> prisms, List<Ramp> ramps, HeightBand body) {
        relief = new Relief(prisms, ramps, body);
        prisms.stream()
                .filter(prism -> prism.stops(body))
                .forEach(prism -> inTheWay.add(prism.shape(), prism.from(), prism.until()));
    }

    /** The steepest rise of the ground at a place, for each metre. */
    double gradientAt(Pose place) {
        return relief.ramps().isEmpty()
                ? 0
                : Math.hypot(relief.gradientAt(place, 1, 0), relief.gradientAt(place, 0, 1));
    }

    /** Returns whether anything came or went. */
    boolean advanceTo(double time, boolean keepsGone) {
        crowd.advanceTo(time);
        boolean reliefChanged = inTheWay.advanceTo(time, keepsGone);
        return transients.advanceTo(time, keepsGone) || reliefChanged;
    }

    Crowd crowd() {
        return crowd;
    }

    boolean isSolidAt(double x, double y) {
        return transients.isSolidAt(x, y)
                || inTheWay.isSolidAt(x, y)
                || shapes.stream().anyMatch(shape -> shape.contains(x, y));
    }

    double gap(BodyDistance body, Pose pose, double limit) {
        return inTheWay.gap(body, pose, transients.gap(body, pose, body.gap(pose, index, limit)));
    }

    /** Those that are always there. */
    Obstacles obstacles() {
        return index;
    }

    /** Casts one beam of a scan, and notes what it hits. */
    double scan(Pose sensor, double bearing, HeightBand heights, double maxRange, double time) {
        double prism = relief.scan(sensor, bearing, heights, maxRange, time);
        double wall = scanWalls(sensor, bearing, prism, time);
        return prism < maxRange ? Math.min(prism, wall) : wall;
    }

    /** The cut that a camera's pixels at one bearing are drawn from. What it crosses within the view is noted as hit. */
    Section section(Pose body, FieldOfView view, double bearing, double reach, double time) {
        Pose sensor = body.compose(view.mount());
        double wall = scanWalls(sensor, bearing, reach, Double.POSITIVE_INFINITY);
        List<Relief.Crossing> crossings = relief.crossings(sensor, bearing, time);
        if (Math.abs(bearing) <= view.angle() / 2) {
            double seen = Math.min(view.range(), scanWalls(sensor, bearing, view.range(), time));
            crossings.stream()
                    .filter(crossing -> crossing.enters() < seen)
                    .forEach(crossing -> relief.noteHit(crossing.index(), time));
        }
        return new Section(relief, crossings, body, sensor, bearing, wall, reach);
    }

    /** Of all that is taller than the robot. A hit at an infinite time is not noted. */
    private double scanWalls(Pose sensor, double bearing, double maxRange, double time) {
        double mover = crowd.cast(sensor, bearing);
        if (Double.isNaN(mover)) {
            return mover;
        }
        double standing = scanStanding(sensor, bearing, Math.min(mover, maxRange), time);
        return mover <= maxRange ? Math.min(mover, standing) : standing;
    }

    private double scanStanding(Pose sensor, double bearing, double maxRange, double time) {
        double range = index.cast(sensor.x(), sensor.y(), sensor.heading() + bearing, maxRange);
        double nearer = transients.scan(sensor, bearing, Math.min(range, maxRange), time);
        if (nearer < range) {
            return nearer;
        }
        if (range <= maxRange) {
            int shape = index.lastHitShape();
            if (shape >= 0 && shape < firstHit.length) {
                firstHit[shape] = Math.min(firstHit[shape], time);
            }
        }
        return range;
    }

    /** Whether nothing that is always there lies between a point and the place at an offset from it. */
    boolean hasLineOfSight(double x, double y, double dx, double dy, double distance) {
        return index.castAlong(x, y, dx / distance, dy / distance, distance) >= distance;
    }

    List<Audit.Sighting> sightings() {
        return Stream.concat(
                        IntStream.range(0, hidden.size())
                                .mapToObj(i -> new Audit.Sighting(
                                        hidden.get(i),
                                        Double.isFinite(firstHit[i])
                                                ? OptionalDouble.of(firstHit[i])
                                                : OptionalDouble.empty())),
                        Stream.concat(transients.sightings().stream(), relief.sightings().stream()))
                .toList();
    }
}
