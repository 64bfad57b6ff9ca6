package dev.sightline.perception;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Track;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import java.util.ArrayList;
import java.util.List;

/**
 * One object that is followed from scan to scan. It is taken to stand until there is evidence that it moves, and again
 * once it has stood for a while.
 */
final class TrackedObject {
    /** How long sightings are kept as evidence, s. It sets the least speed that is noticed. */
    static final double MEMORY = 1;

    /** Until both edges have shown, an object is taken to be at least a person, m. */
    private static final double PERSON_RADIUS = 0.2;

    /** The radius is the mean of about so many measurements. */
    private static final int RADIUS_SAMPLES = 10;

    /** The scatter of hits round a disc, and of a centre, m, where no error is declared: nobody is a true disc. */
    private static final double SCATTER = 0.015;

    /** A cluster may be this far from the prediction, m, plus three standard deviations, and at most the second. */
    private static final double GATE = 0.15;

    private static final double WIDEST_GATE = 0.7;

    /** But where scans are far apart, the gate admits a runner of this speed, m/s. */
    private static final double FASTEST = 4;

    /** Evidence must come twice within this time, s. */
    private static final double EVIDENCE_GAP = 0.5;

    /** Slower than this, m/s, it stands. */
    private static final double LEAST_SPEED = 0.1;

    /** After standing this long, s, it is put on the map, so that plans go round it. */
    private static final double MAPPED_AFTER = 1;

    /** If it had walked, it is still expected to walk on for this long, s. */
    private static final double RESTLESS_FOR = 5;

    /** It has walked if it is this far from where it was first seen, m. */
    private static final double WALKED = 0.3;

    /** An object's hits and its disc at one time. */
    record Sighting(double time, List<Point> points, Pose sensor, Circle disc, int source) {
        Sighting shifted(Pose jump) {
            Point centre = Frames.shifted(new Point(disc.x(), disc.y()), jump);
            return new Sighting(
                    time,
                    points.stream().map(point -> Frames.shifted(point, jump)).toList(),
                    jump.compose(sensor),
                    new Circle(centre.x(), centre.y(), disc.radius()),
                    source);
        }
    }

    private final long id;
    private final Noise noise;
    private final double born;
    private final List<Sighting> sightings = new ArrayList<>();
    private Point birthplace;
    private ConstantVelocityFilter filter;
    private double radius;
    private int radiusSamples;
    private double lastEvidence = Double.NEGATIVE_INFINITY;
    private double lastMoved = Double.NEGATIVE_INFINITY;
    private int misses;

    TrackedObject(long id, Cluster cluster, Noise noise) {
        this.id = id;
        this.noise = noise;
        born = cluster.scan().time();
        resize(cluster);
        Cluster.Fit fit = fit(cluster);
        birthplace = fit.centre();
        filter = ConstantVelocityFilter.first(born, fit.centre(), deviation(fit, cluster));
        remember(cluster);
    }

    private Cluster.Fit fit(Cluster cluster) {
        return cluster.fit(radius, SCATTER + noise.range() / 2);
    }

    private double deviation(Cluster.Fit fit, Cluster cluster) {
        return fit.deviation() + SCATTER + (noise.position() + noise.heading() * cluster.range()) / 2;
    }

    private void resize(Cluster cluster) {
        if (cluster.isWhole()) {
            radiusSamples = Math.min(RADIUS_SAMPLES, radiusSamples + 1);
            radius += (cluster.radius() - radius) / radiusSamples;
        } else {
            radius = Math.max(radiusSamples == 0 ? Math.max(radius, PERSON_RADIUS) : radius, cluster.width() / 2);
        }
    }

    /** When it was first seen, s. */
    double born() {
        return born;
    }

    Point predictedAt(double time) {
        return filter.predicted(time).position();
    }

    /** How far a cluster is from where this object should be, m; infinite if it cannot be this object. Scans are {@code interval} seconds apart. */
    double mismatch(Cluster cluster, double interval) {
        double widest = Math.max(WIDEST_GATE, GATE + FASTEST * interval);
        ConstantVelocityFilter predicted = filter.predicted(cluster.scan().time());
        double gate = Math.min(widest, GATE + 3 * Math.sqrt(predicted.positionVariance()));
        if (Detections.squaredDistance(cluster.middle(), predicted.position()) > (radius + gate) * (radius + gate)
                || cluster.width() > 2 * (radius + GATE)) {
            return Double.POSITIVE_INFINITY;
        }
        Cluster.Fit fit = fit(cluster);
        double distance = Math.sqrt(Detections.squaredDistance(fit.centre(), predicted.position()));
        double misfit = cluster.isWhole() && radiusSamples > 0 ? Math.abs(cluster.radius() - radius) : 0;
        return distance + misfit > gate + fit.deviation()
                ? Double.POSITIVE_INFINITY
                : distance + misfit + fit.deviation();
    }

    /** Whether a cluster is a piece of this object, which a gap in the scan has cut off. */
    boolean covers(Cluster cluster) {
        double reach = radius + SCATTER + 2 * noise.range() + ObstacleIndex.POINT_RADIUS;
        return filter.time() >= cluster.scan().time()
                && cluster.points().stream()
                        .allMatch(point -> Detections.squaredDistance(point, filter.position()) < reach * reach);
    }

    void observe(Cluster cluster) {
        Point before = fit(cluster).centre();
        resize(cluster);
        Cluster.Fit fit = fit(cluster);
        // A centre that moves because the radius has changed is no motion.
        filter = filter.predicted(cluster.scan().time())
                .movedBy(fit.centre().x() - before.x(), fit.centre().y() - before.y())
                .corrected(fit.centre(), deviation(fit, cluster));
        misses = 0;
        remember(cluster);
    }

    private void remember(Cluster cluster) {
        sightings.removeIf(old -> old.time() < filter.time() - MEMORY);
        sightings.add(new Sighting(
                filter.time(),
                cluster.isSubstantial() ? cluster.points() : List.of(),
                cluster.scan().origin(),
                new Circle(filter.position().x(), filter.position().y(), radius),
                cluster.scan().sensor()));
    }

    /** The oldest first. */
    List<Sighting> sightings() {
        return sightings;
    }

    /** It has just been found where there was nothing, or not where it was. */
    void noteEvidence() {

        if (filter.time() - lastEvidence <= EVIDENCE_GAP && (!hasMoved() || filter.speed() >= LEAST_SPEED)) {
            lastMoved = filter.time();
        }
        lastEvidence = filter.time();
    }

    /** It may not be put on the map where it is, so it stays a mover. */
    void keepMoving() {
        lastMoved = filter.time();
    }

    /** Notes a scan that saw through the place where it should be, and returns how many have in a row. */
    int noteMiss() {
        return ++misses;
    }

    boolean hasMoved() {
        return Double.isFinite(lastMoved);
    }

    /** Whether its hits are kept off the map. */
    boolean isMoving() {
        return filter.time() - lastMoved < MAPPED_AFTER;
    }

    /** Whether the stack is told of it. */
    boolean isMover() {
        return isMoving()
                || (filter.time() - lastMoved < RESTLESS_FOR
                        && Detections.squaredDistance(birthplace, filter.position()) > WALKED * WALKED);
    }

    double lastSeen() {
        return filter.time();
    }

    /** Seconds from its first sighting to its last. */
    double age() {
        return filter.time() - born;
    }

    void shift(Pose jump) {
        filter = filter.shifted(jump);
        birthplace = Frames.shifted(birthplace, jump);
        sightings.replaceAll(sighting -> sighting.shifted(jump));
    }

    Track toTrack() {
        return new Track(
                id,
                filter.time(),
                filter.position().x(),
                filter.position().y(),
                filter.velocity().x(),
                filter.velocity().y(),
                radius,
                2 * Math.sqrt(filter.positionVariance()),
                2 * Math.sqrt(filter.velocityVariance()));
    }
}
