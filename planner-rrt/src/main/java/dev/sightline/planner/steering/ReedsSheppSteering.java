package dev.sightline.planner.steering;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.SteeringFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * The shortest path of bounded curvature between two poses for a car that goes both forwards and backwards (Reeds and
 * Shepp, Pacific J. Math. 145, 1990). Their 48 words follow from eight, by three symmetries: driving the other way,
 * mirroring left and right, and taking the parts in reverse order. Lengths are in turning radii, and signed.
 */
public final class ReedsSheppSteering implements SteeringFunction {
    private static final double QUARTER = Math.PI / 2;

    /** Rounding must not refuse a part of no length. */
    private static final double SLACK = -1e-9;

    /** A part of a path: its turn (1 left, 0 straight, -1 right) and its length. */
    record Segment(int turn, double length) {}

    @Override
    public void steer(Edge edge, double x, double y, double heading) {
        double curvature = edge.maxCurvature();
        Pose target = new Pose(edge.x(), edge.y(), edge.heading()).inverse().compose(new Pose(x, y, heading));
        for (Segment part : shortest(target.x() * curvature, target.y() * curvature, target.heading())) {
            double length = part.length() / curvature;
            int steps = (int) Math.ceil(Math.abs(length) / edge.stepLength() + SLACK);
            for (int step = 0; step < steps; step++) {
                if (!edge.drive(length / steps, part.turn() * curvature)) {
                    return;
                }
            }
        }
    }

    /** From the origin to a pose. */
    static List<Segment> shortest(double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        List<Segment> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int symmetry = 0; symmetry < 8; symmetry++) {
            int sense = (symmetry & 1) == 0 ? 1 : -1;
            int side = (symmetry & 2) == 0 ? 1 : -1;
            boolean inOrder = (symmetry & 4) == 0;
            double ahead = inOrder ? x : x * cos + y * sin;
            double aside = inOrder ? y : x * sin - y * cos;
            for (List<Segment> word : words(sense * ahead, side * aside, sense * side * heading)) {
                double length = word.stream()
                        .mapToDouble(part -> Math.abs(part.length()))
                        .sum();
                if (length < least) {
                    least = length;
                    best = new ArrayList<>();
                    for (Segment part : word) {
                        best.add(inOrder ? best.size() : 0, new Segment(side * part.turn(), sense * part.length()));
                    }
                }
            }
        }
        return best;
    }

    /** The words that begin with a left turn. Any that exists reaches the pose, whatever the signs of its parts. */
    private static List<List<Segment>> words(double x, double y, double phi) {
        List<List<Segment>> words = new ArrayList<>();
        addEndingLeft(x - Math.sin(phi), y - 1 + Math.cos(phi), phi, words);
        addEndingRight(x + Math.sin(phi), y - 1 - Math.cos(phi), phi, words);
        return words;
    }

    /** With the last circle's centre at (x, y) from the first's. A length that does not exist is NaN, and never least. */
    private static void addEndingLeft(double x, double y, double phi, List<List<Segment>> words) {
        double apart = Math.hypot(x, y);
        double line = Math.atan2(y, x);
        words.add(List.of(left(line), straight(apart), left(phi - line)));

        double middle = -2 * Math.asin(apart / 4);
        double first = line + middle / 2 + Math.PI;
        words.add(List.of(left(first), right(middle), left(phi - first + middle)));

        double tangent = Math.sqrt(apart * apart - 4);
        first = line + Math.atan2(tangent, -2);
        words.add(List.of(left(first), right(-QUARTER), straight(2 - tangent), left(phi - QUARTER - first)));
    }

    private static void addEndingRight(double x, double y, double phi, List<List<Segment>> words) {
        double apart = Math.hypot(x, y);
        double line = Math.atan2(y, x);
        double tangent = Math.sqrt(apart * apart - 4);
        double first = line + Math.atan2(2, tangent);
        words.add(List.of(left(first), straight(tangent), right(first - phi)));

        first = line + QUARTER;
        words.add(List.of(left(first), right(-QUARTER), straight(2 - apart), right(first + QUARTER - phi)));

        double middle = Math.acos((2 + apart) / 4);
        first = line + QUARTER + middle;
        words.add(List.of(left(first), right(middle), left(-middle), right(first - 2 * middle - phi)));

        middle = Math.acos((20 - apart * apart) / 16);
        first = line + QUARTER + Math.atan2(Math.sin(middle), 2 - Math.cos(middle));
        words.add(List.of(left(first), right(-middle), left(-middle), right(first - phi)));

        first = line + Math.atan2(tangent, -2);
        words.add(List.of(left(first), right(-QUARTER), straight(4 - tangent), left(-QUARTER), right(first - phi)));
    }

    private static Segment left(double angle) {
        return new Segment(1, Angles.wrap(angle));
    }

    private static Segment right(double angle) {
        return new Segment(-1, Angles.wrap(angle));
    }

    private static Segment straight(double length) {
        return new Segment(0, length);
    }
}
