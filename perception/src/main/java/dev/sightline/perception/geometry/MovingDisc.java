package dev.sightline.perception.geometry;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A disc that moves in straight lines between timed points, and exists from the first to the last. */
public record MovingDisc(double radius, List<Fix> fixes) {
    /** Where the centre is at a time, s. */
    public record Fix(double time, double x, double y) {}

    /** There must be a fix, and their times must rise. */
    public MovingDisc {
        fixes = List.copyOf(fixes);
    }

    public double from() {
        return fixes.get(0).time();
    }

    public double until() {
        return fixes.get(fixes.size() - 1).time();
    }

    /** Empty while it does not exist. */
    public Optional<Circle> at(double time) {
        if (time < from() || time > until()) {
            return Optional.empty();
        }
        int found = Collections.binarySearch(fixes, new Fix(time + 0.0, 0, 0), Comparator.comparingDouble(Fix::time));
        if (found >= 0) {
            return Optional.of(new Circle(fixes.get(found).x(), fixes.get(found).y(), radius));
        }
        Fix before = fixes.get(-found - 2);
        Fix after = fixes.get(-found - 1);
        double share = (time - before.time()) / (after.time() - before.time());
        return Optional.of(new Circle(
                before.x() + share * (after.x() - before.x()), before.y() + share * (after.y() - before.y()), radius));
    }
}
