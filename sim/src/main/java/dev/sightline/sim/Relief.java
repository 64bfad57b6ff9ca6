package dev.sightline.sim;

import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What the true world has besides a level floor and tall walls: things with heights, pits and ramps. */
final class Relief {
    static final Relief NONE = new Relief(List.of(), List.of(), HeightBand.UNSTATED);

    /** The stretch of a ray, seen from above, that lies within a prism. It may begin behind the ray's origin. */
    record Crossing(int index, Prism prism, double enters, double leaves) {}

    private final List<Prism> prisms;
    private final List<Ramp> ramps;
    private final HeightBand body;
    private final double[] firstHit;

    Relief(List<Prism> prisms, List<Ramp> ramps, HeightBand body) {
        this.prisms = List.copyOf(prisms);
        this.ramps = List.copyOf(ramps);
        this.body = body;
        firstHit = new double[prisms.size()];
        Arrays.fill(firstHit, Double.POSITIVE_INFINITY);
    }

    List<Ramp> ramps() {
        return ramps;
    }

    /** m. */
    double groundAt(double x, double y) {
        double height = 0;
        for (Ramp ramp : ramps) {
            height += ramp.heightAt(x, y);
        }
        return height;
    }

    /** The ground's rise for each metre along a unit vector, at a place. */
    double gradientAt(Pose place, double dx, double dy) {
        double gradient = 0;
        for (Ramp ramp : ramps) {
            double progress = ramp.progress(place.x(), place.y());
            if (progress > 0 && progress < 1) {
                gradient += ramp.rise() * (ramp.progress(place.x() + dx, place.y() + dy) - progress);
            }
        }
        return gradient;
    }

    /** Where a ray crosses the prisms that are there at a time. */
    List<Crossing> crossings(Pose sensor, double bearing, double time) {
        List<Crossing> crossings = new ArrayList<>();
        for (int index = 0; index < prisms.size(); index++) {
            Prism prism = prisms.get(index);
            if (time >= prism.from() && time < prism.until()) {
                List<Double> cuts = cuts(prism.shape(), sensor, bearing);
                for (int i = 0; i + 1 < cuts.size(); i += 2) {
                    if (cuts.get(i + 1) > 0) {
                        crossings.add(new Crossing(index, prism, cuts.get(i), cuts.get(i + 1)));
                    }
                }
            }
        }
        return crossings;
    }

    /** The distances, in order, at which the line of a ray cuts an outline. */
    private static List<Double> cuts(Shape shape, Pose sensor, double bearing) {
        double cos = Math.cos(sensor.heading() + bearing);
        double sin = Math.sin(sensor.heading() + bearing);
        List<Double> cuts = new ArrayList<>();
        shape.trace(new Shape.Outline() {
            @Override
            public void disc(double x, double y, double radius) {
                double chord = radius * radius - aside(x, y) * aside(x, y);
                if (chord > 0) {
                    cuts.add(ahead(x, y) - Math.sqrt(chord));
                    cuts.add(ahead(x, y) + Math.sqrt(chord));
                }
            }

            @Override
            public void segment(double x1, double y1, double x2, double y2) {
                double first = aside(x1, y1);
                double second = aside(x2, y2);
                if ((first > 0) != (second > 0)) {
                    cuts.add(ahead(x1, y1) + (ahead(x2, y2) - ahead(x1, y1)) * first / (first - second));
                }
            }

            private double ahead(double x, double y) {
                return (x - sensor.x()) * cos + (y - sensor.y()) * sin;
            }

            private double aside(double x, double y) {
                return (y - sensor.y()) * cos - (x - sensor.x()) * sin;
            }
        });
        Collections.sort(cuts);
        return cuts;
    }

    /**
     * The range of the first prism that a laser's beam meets, or {@code limit}. A laser without a stated height meets
     * all that stands in the body's way. None sees a pit.
     */
    double scan(Pose sensor, double bearing, HeightBand heights, double limit, double time) {
        double range = limit;
        int hit = -1;
        for (Crossing crossing : prisms.isEmpty() ? List.<Crossing>of() : crossings(sensor, bearing, time)) {
            Prism prism = crossing.prism();
            if (!prism.isPit()
                    && prism.stops(heights.isPlane() ? heights : body)
                    && crossing.enters() > 0
                    && crossing.enters() < range) {
                range = crossing.enters();
                hit = crossing.index();
            }
        }
        if (hit >= 0) {
            noteHit(hit, time);
        }
        return range;
    }

    void noteHit(int prism, double time) {
        firstHit[prism] = Math.min(firstHit[prism], time);
    }

    List<Audit.Sighting> sightings() {
        return IntStream.range(0, prisms.size())
                .mapToObj(i -> new Audit.Sighting(
                        prisms.get(i).shape(),
                        Double.isFinite(firstHit[i]) ? OptionalDouble.of(firstHit[i]) : OptionalDouble.empty(),
                        prisms.get(i).from(),
                        prisms.get(i).until(),
                        kindOf(prisms.get(i))))
                .toList();
    }

    private Audit.Kind kindOf(Prism prism) {
        return !prism.stops(body) ? Audit.Kind.PASSABLE : prism.isPit() ? Audit.Kind.PIT : Audit.Kind.SOLID;
    }
}
