package dev.sightline.sim;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.MovingDisc;
import java.util.ArrayList;
import java.util.List;

/** The movers of the true world. They pass through each other and through obstacles, and do not give way. */
final class Crowd {
    private final List<MovingDisc> movers = new ArrayList<>();
    private List<Circle> present = List.of();

    void add(List<MovingDisc> more) {
        movers.addAll(more);
    }

    List<MovingDisc> movers() {
        return List.copyOf(movers);
    }

    void advanceTo(double time) {
        present = movers.stream()
                .filter(mover -> mover.from() <= time && time <= mover.until())
                .flatMap(mover -> mover.at(time).stream())
                .toList();
    }

    /** The distance along a beam to the first mover. A sensor that one of them covers reads NaN. */
    double cast(Pose sensor, double bearing) {
        return present.isEmpty() ? Double.POSITIVE_INFINITY : cast(present, sensor, bearing);
    }

    static double cast(List<Circle> discs, Pose sensor, double bearing) {
        double cos = Math.cos(sensor.heading() + bearing);
        double sin = Math.sin(sensor.heading() + bearing);
        double least = Double.POSITIVE_INFINITY;
        for (Circle disc : discs) {
            double ahead = (disc.x() - sensor.x()) * cos + (disc.y() - sensor.y()) * sin;
            double aside = (disc.y() - sensor.y()) * cos - (disc.x() - sensor.x()) * sin;
            double chord = disc.radius() * disc.radius() - aside * aside;
            if (chord > ahead * ahead) {
                return Double.NaN;
            } else if (chord > 0 && ahead > 0) {
                least = Math.min(least, ahead - Math.sqrt(chord));
            }
        }
        return least;
    }
}
