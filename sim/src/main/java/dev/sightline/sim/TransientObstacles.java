package dev.sightline.sim;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The hidden obstacles that come and go. They have an index of their own, which is made anew at each change. */
final class TransientObstacles {
    private final Bounds bounds;
    private final List<Audit.Sighting> all = new ArrayList<>();

    /** The places in {@link #all} of those that are there, in the index's order. */
    private List<Integer> present = List.of();

    private Optional<ObstacleIndex> index = Optional.empty();
    private double nextChange = Double.POSITIVE_INFINITY;

    TransientObstacles(Bounds bounds) {
        this.bounds = bounds;
    }

    void add(Shape shape, double from, double until) {
        all.add(new Audit.Sighting(shape, OptionalDouble.empty(), from, until));
        nextChange = Math.min(nextChange, from);
    }

    /** Returns whether anything came or went. */
    boolean advanceTo(double time, boolean keepsGone) {
        if (time < nextChange) {
            return false;
        }
        all.removeIf(item -> !keepsGone && item.until() <= time);
        present = IntStream.range(0, all.size())
                .filter(i -> all.get(i).isThereAt(time))
                .boxed()
                .toList();
        index = Optional.of(ObstacleIndex.of(
                bounds, present.stream().map(i -> all.get(i).shape().solid()).toList()));
        nextChange = all.stream()
                .flatMapToDouble(item -> DoubleStream.of(item.from(), item.until()))
                .filter(change -> change > time)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return true;
    }

    boolean isSolidAt(double x, double y) {
        return present.stream().anyMatch(i -> all.get(i).shape().solid().contains(x, y));
    }

    double gap(BodyDistance body, Pose pose, double limit) {
        return index.isEmpty() ? limit : Math.min(limit, body.gap(pose, index.get(), Math.max(1e-9, limit)));
    }

    /** Casts one beam, and notes what it hits. Infinite if that is none of these. */
    double scan(Pose sensor, double bearing, double maxRange, double time) {
        double range = index.isEmpty()
                ? Double.POSITIVE_INFINITY
                : index.get().cast(sensor.x(), sensor.y(), sensor.heading() + bearing, maxRange);
        if (range > maxRange || index.orElseThrow().lastHitShape() < 0) {
            return Double.POSITIVE_INFINITY;
        }
        int hit = present.get(index.get().lastHitShape());
        Audit.Sighting item = all.get(hit);
        if (item.time().isEmpty() && Double.isFinite(time)) {
            all.set(hit, new Audit.Sighting(item.shape(), OptionalDouble.of(time), item.from(), item.until()));
        }
        return range;
    }

    List<Audit.Sighting> sightings() {
        return List.copyOf(all);
    }
}
