package dev.sightline.planner.steering;

import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.SteeringFunction;
import java.util.Arrays;

/** The shortest forward path of bounded curvature between two poses: three arcs, or two and a straight. */
public final class DubinsSteering implements SteeringFunction {
    private static final double TURN = 2 * Math.PI;

    /** Rounding must not turn an arc of nothing into a full circle. */
    private static final double SLACK = 1e-6;

    // The best word so far: each part's turn (1 left, 0 straight, -1 right) and its length in turning radii.
    private final int[] turns = new int[3];
    private final double[] lengths = new double[3];

    public DubinsSteering() {}

    @Override
    public void steer(Edge edge, double x, double y, double heading) {
        double curvature = edge.maxCurvature();
        Arrays.fill(lengths, Double.POSITIVE_INFINITY);
        for (int first = -1; first <= 1; first += 2) {
            for (int last = -1; last <= 1; last += 2) {
                consider(first, last, (x - edge.x()) * curvature, (y - edge.y()) * curvature, edge.heading(), heading);
            }
        }
        for (int part = 0; part < 3; part++) {
            double length = lengths[part] / curvature;
            int steps = (int) Math.ceil(length / edge.stepLength());
            for (int step = 0; step < steps; step++) {
                if (!edge.drive(length / steps, turns[part] * curvature)) {
                    return;
                }
            }
        }
    }

    /** Tries the words that start and end with given turns, from the line between those two circles' centres. */
    private void consider(int first, int last, double dx, double dy, double from, double to) {
        double apartX = dx - last * Math.sin(to) + first * Math.sin(from);
        double apartY = dy + last * Math.cos(to) - first * Math.cos(from);
        double apart = Math.sqrt(apartX * apartX + apartY * apartY);
        double line = apart < SLACK ? from : Math.atan2(apartY, apartX);
        if (first == last) {
            keepIfShorter(first, sweep(first, from, line), 0, apart, last, sweep(last, line, to));
            if (apart < 4) {
                double offset = first * (Math.acos(apart / 4) + Math.PI / 2);
                keepIfShorter(
                        first,
                        sweep(first, from, line + offset),
                        -first,
                        sweep(-first, line + offset, line - offset),
                        last,
                        sweep(last, line - offset, to));
            }
        } else if (apart >= 2) {
            double straight = Math.sqrt(apart * apart - 4);
            double tangent = line + first * Math.atan2(2, straight);
            keepIfShorter(first, sweep(first, from, tangent), 0, straight, last, sweep(last, tangent, to));
        }
    }

    private static double sweep(int turn, double from, double to) {
        double angle = turn * (to - from);
        return Math.max(0, angle - TURN * Math.floor((angle + SLACK) / TURN));
    }

    private void keepIfShorter(int turn0, double length0, int turn1, double length1, int turn2, double length2) {
        if (length0 + length1 + length2 < lengths[0] + lengths[1] + lengths[2]) {
            turns[0] = turn0;
            turns[1] = turn1;
            turns[2] = turn2;
            lengths[0] = length0;
            lengths[1] = length1;
            lengths[2] = length2;
        }
    }
}
