package dev.sightline.navigator;

import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Obstacles;
import java.util.Arrays;

/**
 * The next stretch of a plan as a Frenet frame: evenly spaced stations, each with the speed that the plan allows and the
 * room to both sides. It leaves out turns on the spot, and ends where the plan reverses.
 */
final class FrenetFrame {
    /** Metres between stations. */
    static final double SPACING = 0.1;

    /** The farthest that the robot leaves its plan, m. */
    static final double WIDEST = 3;

    /** The room narrows towards the place that the robot must come to, by this much a metre. */
    private static final double TAPER = 0.8;

    /** The room of a station is the least of those this far ahead, m, so that the robot pulls in before a narrowing. */
    private static final double PULL_IN = 0.8;

    /** The shortest step in measuring room, m. */
    private static final double FINEST = 0.005;

    /** Where the plan stops, the frame still allows this share of the top speed. */
    private static final double CRAWL_SHARE = 0.2;

    /**
     * A point of the plan.
     *
     * @param left m that the robot's centre may be to its left
     * @param right likewise
     */
    record Station(
            double x, double y, double heading, double cos, double sin, double speed, double left, double right) {
        double along(double px, double py) {
            return (px - x) * cos + (py - y) * sin;
        }

        double lateral(double px, double py) {
            return (py - y) * cos - (px - x) * sin;
        }
    }

    private final Station[] stations;
    private final double length;
    private final double mostLeft;
    private final double mostRight;

    /** From the row of a progress on, for at most {@code reach} metres, keeping {@code keep} from obstacles. */
    FrenetFrame(Progress progress, double reach, Goal place, Obstacles obstacles, double keep, Robot robot) {
        Trajectory plan = progress.plan();
        int first = progress.row();
        int last = lastForwardRow(progress);
        length = plan.arc(last) - plan.arc(first);
        stations = new Station[1 + (int) (Math.min(length, reach) / SPACING)];
        // A plan's first speeds are low only because it began so.
        int cruising = 0;
        while (cruising < last && plan.speed(cruising + 1) >= plan.speed(cruising)) {
            cruising++;
        }
        for (int i = 0, row = first; i < stations.length; i++) {
            double arc = plan.arc(first) + i * SPACING;
            while (row + 1 < last && plan.arc(row + 1) <= arc) {
                row++;
            }
            int next = Math.min(last, row + 1);
            double share = Math.min(1, (arc - plan.arc(row)) / (plan.arc(next) - plan.arc(row) + 1e-9));
            double x = plan.x(row) + share * (plan.x(next) - plan.x(row));
            double y = plan.y(row) + share * (plan.y(next) - plan.y(row));
            double heading = plan.heading(row) + share * Angles.wrap(plan.heading(next) - plan.heading(row));
            double cos = Math.cos(heading);
            double sin = Math.sin(heading);
            double most =
                    Math.min(WIDEST, TAPER * Math.max(0, Math.hypot(place.x() - x, place.y() - y) - place.tolerance()));
            stations[i] = new Station(
                    x,
                    y,
                    heading,
                    cos,
                    sin,
                    Math.max(CRAWL_SHARE * robot.maxSpeed(), plan.speed(Math.max(cruising, next))),
                    room(obstacles, x, y, -sin, cos, keep, most),
                    room(obstacles, x, y, sin, -cos, keep, most));
        }
        pullIn();
        mostLeft = Arrays.stream(stations).mapToDouble(Station::left).max().orElse(0);
        mostRight = Arrays.stream(stations).mapToDouble(Station::right).max().orElse(0);
    }

    /** The last row before the plan reverses or ends. */
    static int lastForwardRow(Progress progress) {
        int last = progress.row();
        while (last + 1 < progress.plan().size()
                && progress.plan().speed(last) >= 0
                && progress.plan().speed(last + 1) >= 0) {
            last++;
        }
        return last;
    }

    private static double room(
            Obstacles obstacles, double x, double y, double cos, double sin, double keep, double most) {
        double room = 0;
        for (double spare = FINEST; spare >= FINEST && room < most; room += Math.max(0, spare)) {
            spare = obstacles.distance(x + room * cos, y + room * sin, keep + 1) - keep;
        }
        return Math.min(room, most);
    }

    private void pullIn() {
        for (int i = 0; i < stations.length; i++) {
            Station at = stations[i];
            double left = at.left();
            double right = at.right();
            for (int ahead = i + 1; ahead < stations.length && (ahead - i) * SPACING <= PULL_IN; ahead++) {
                left = Math.min(left, stations[ahead].left());
                right = Math.min(right, stations[ahead].right());
            }
            stations[i] = new Station(at.x(), at.y(), at.heading(), at.cos(), at.sin(), at.speed(), left, right);
        }
    }

    /** An offset, cut down to the most room that any station has. */
    double limit(double offset) {
        return (offset > 0 ? Math.min(offset, mostLeft) : Math.max(offset, -mostRight)) + 0.0;
    }

    /** The last one stands for all beyond it. */
    Station station(int index) {
        return stations[Math.min(index, stations.length - 1)];
    }

    /** The station that a point is abreast of, from an earlier one on. */
    int abreast(int from, double x, double y) {
        int index = from;
        while (index + 1 < stations.length && stations[index + 1].along(x, y) >= 0) {
            index++;
        }
        return index;
    }

    /** Metres from a point, which is abreast of a station, to where the plan ends or reverses. */
    double remaining(int index, double x, double y) {
        return length - index * SPACING - stations[index].along(x, y);
    }
}
