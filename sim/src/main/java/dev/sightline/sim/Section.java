package dev.sightline.sim;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Ramp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An upright cut through the true world, from a sensor along one bearing. All the pixels of that bearing are drawn from
 * it. Heights are measured from the plane that the robot stands on.
 */
final class Section {
    /** A stretch over which the ground is straight, and the same prisms stand. */
    private record Stretch(double from, double to, double ground, double gradient, List<Relief.Crossing> within) {}

    private final Stretch[] stretches;
    private final double wall;
    private boolean metFloor;

    /**
     * @param wall the range of the first thing that is taller than any robot; infinite or NaN as a beam reads it
     * @param reach m, of the cut
     */
    Section(
            Relief relief,
            List<Relief.Crossing> crossings,
            Pose body,
            Pose sensor,
            double bearing,
            double wall,
            double reach) {
        this.wall = wall;
        double cos = Math.cos(sensor.heading() + bearing);
        double sin = Math.sin(sensor.heading() + bearing);
        double end = wall < reach ? wall : reach;
        double[] ends = breaks(relief, crossings, sensor, cos, sin, end);
        double base = relief.groundAt(body.x(), body.y())
                + relief.gradientAt(body, sensor.x() - body.x(), sensor.y() - body.y());
        double tilt = relief.gradientAt(body, cos, sin);
        stretches = new Stretch[ends.length - 1];
        for (int i = 0; i < stretches.length; i++) {
            double from = ends[i];
            double to = ends[i + 1];
            double first = relief.groundAt(sensor.x() + from * cos, sensor.y() + from * sin) - base - tilt * from;
            double last = relief.groundAt(sensor.x() + to * cos, sensor.y() + to * sin) - base - tilt * to;
            stretches[i] = new Stretch(from, to, first, (last - first) / (to - from), spanning(crossings, from, to));
        }
    }

    /** The ranges from zero to the end at which a prism or a ramp begins or ends, in order and each once. */
    private static double[] breaks(
            Relief relief, List<Relief.Crossing> crossings, Pose sensor, double cos, double sin, double end) {
        double[] all = new double[2 * (1 + crossings.size() + relief.ramps().size())];
        int count = 1;
        all[count++] = end;
        for (Relief.Crossing crossing : crossings) {
            all[count++] = crossing.enters();
            all[count++] = crossing.leaves();
        }
        for (Ramp ramp : relief.ramps()) {
            double here = ramp.progress(sensor.x(), sensor.y());
            double rate = ramp.progress(sensor.x() + cos, sensor.y() + sin) - here;
            all[count++] = -here / rate;
            all[count++] = (1 - here) / rate;
        }
        Arrays.sort(all);
        int kept = 0;
        for (double range : all) {
            if (range >= 0 && range <= end && (kept == 0 || range > all[kept - 1])) {
                all[kept++] = range;
            }
        }
        return Arrays.copyOf(all, kept);
    }

    private static List<Relief.Crossing> spanning(List<Relief.Crossing> crossings, double from, double to) {
        List<Relief.Crossing> within = new ArrayList<>();
        for (Relief.Crossing crossing : crossings) {
            if (crossing.enters() <= from && crossing.leaves() >= to) {
                within.add(crossing);
            }
        }
        return within;
    }

    /** Whether the last ray met the floor. */
    boolean metFloor() {
        return metFloor;
    }

    /** The range at which a ray from a height, rising by a slope, meets something. NaN if that is dark. */
    double cast(double height, double slope) {
        for (Stretch stretch : stretches) {
            double above = height + slope * stretch.from() - stretch.ground();
            double rate = slope - stretch.gradient();
            double floor = 0;
            double nearest = Double.POSITIVE_INFINITY;
            boolean dark = false;
            for (int i = 0; i < stretch.within().size(); i++) {
                Prism prism = stretch.within().get(i).prism();
                double run = runInto(above, rate, prism.bottom(), prism.top());
                if (prism.isPit()) {
                    floor = Math.min(floor, prism.bottom());
                } else if (run < nearest) {
                    nearest = run;
                    dark = prism.dark();
                }
            }
            double toFloor = runInto(above, rate, Double.NEGATIVE_INFINITY, floor);
            metFloor = toFloor < nearest;
            double run = metFloor ? toFloor : nearest;
            if (run <= stretch.to() - stretch.from()) {
                return dark && !metFloor ? Double.NaN : stretch.from() + run;
            }
        }
        metFloor = false;
        return wall;
    }

    /** How far a ray runs before it lies between two heights. */
    private static double runInto(double height, double slope, double bottom, double top) {
        double run = height > top ? (top - height) / slope : height < bottom ? (bottom - height) / slope : 0;
        return run >= 0 ? run : Double.POSITIVE_INFINITY;
    }
}
