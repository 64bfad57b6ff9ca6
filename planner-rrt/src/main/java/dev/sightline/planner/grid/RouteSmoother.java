package dev.sightline.planner.grid;

import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.List;

/** Takes the grid's zigzag out of a route. */
public final class RouteSmoother {
    /** A straight line may give up this much of the room that the route had, m. */
    private static final double CONCESSION = 0.02;

    /** The most corners that one line replaces, which bounds the work. */
    private static final int LONGEST = 40;

    private RouteSmoother() {}

    /** Replaces runs of corners by straight lines that stay about as far from obstacles as the run did. */
    public static List<Point> straighten(List<Point> route, FreeSpace space) {
        List<Point> corners = new ArrayList<>(List.of(route.get(0)));
        for (int from = 0; from < route.size() - 1; ) {
            int to = from + 1;
            double least = Math.min(roomAt(route.get(from), space), roomAt(route.get(to), space));
            while (to + 1 < route.size() && to - from < LONGEST) {
                least = Math.min(least, roomAt(route.get(to + 1), space));
                double needed = Math.max(space.keep(), least - CONCESSION);
                if (!space.isOpen(route.get(from), route.get(to + 1), needed)
                        || !isAllowed(route.get(from), route.get(to + 1), to + 1 - from, space)) {
                    break;
                }
                to++;
            }
            corners.add(route.get(to));
            from = to;
        }
        return corners;
    }

    private static double roomAt(Point point, FreeSpace space) {
        return space.room(point.x(), point.y());
    }

    private static boolean isAllowed(Point a, Point b, int samples, FreeSpace space) {
        double direction = Math.atan2(b.y() - a.y(), b.x() - a.x());
        for (int i = 1; i < samples && space.ample() > space.keep(); i++) {
            if (!space.allowsTowards(
                    a.x() + (b.x() - a.x()) * i / samples,
                    a.y() + (b.y() - a.y()) * i / samples,
                    space.keep(),
                    direction)) {
                return false;
            }
        }
        return true;
    }
}
