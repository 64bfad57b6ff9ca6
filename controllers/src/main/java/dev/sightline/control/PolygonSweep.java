package dev.sightline.control;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Footprint;

/**
 * Whether a polygon keeps a margin all along a stretch of a tube, at every heading within its spread. Nothing can get
 * inside the body without crossing its outline, so only the outline is checked.
 *
 * <p>If the corners of a box with sides a, b and c are all d from a set, no point of the box is nearer to it than
 * {@code sqrt(d^2 - (a^2 + b^2 + c^2) / 4)}. Here the sides are a piece of the outline, its travel and its swing. Each is
 * halved until that bound is enough.
 */
final class PolygonSweep {
    /** Halving stops at this length, m. */
    private static final double FINEST = 0.004;

    /** Room is measured this much farther than is needed, m, so that one measurement serves a long piece. */
    private static final double LOOK_BEYOND = 0.06;

    private final Footprint body;
    private final Room room;
    private final ReachableTube.Section from;
    private final ReachableTube.Section to;
    private final double turn;
    private final double margin;
    private final double leading;

    /** With a direction of travel, 1 or -1, only the sides that face it are checked; with 0 all are. */
    PolygonSweep(
            Footprint body,
            double leading,
            Room room,
            ReachableTube.Section from,
            ReachableTube.Section to,
            double margin) {
        this.body = body;
        this.leading = leading;
        this.room = room;
        this.from = from;
        this.to = to;
        this.margin = margin;
        turn = Angles.wrap(to.heading() - from.heading());
    }

    boolean fits() {
        if (to.arc() == from.arc() && to.spread() + from.spread() > 0) {
            // Sections in one place: the first has every heading that lies between them.
            return fits(0, 0, -from.spread(), from.spread());
        }
        return fits(0, 1, -to.spread(), to.spread());
    }

    /** Between two shares of the stretch, and two offsets from the axis's heading. */
    private boolean fits(double first, double last, double right, double left) {
        double turned = Math.abs(turn) * (last - first);
        double travel = (to.arc() - from.arc()) * (last - first) + body.radius() * turned;
        double swing = body.radius() * (left - right);
        double middle = (first + last) / 2;
        double offset = (right + left) / 2;
        if (swing + travel < 2 * LOOK_BEYOND && clears(middle, offset, margin + (travel + swing) / 2)) {
            return true;
        }
        double grown = margin + body.radius() * (turned * turned + (left - right) * (left - right)) / 8;
        double needed = Math.sqrt(grown * grown + (travel * travel + swing * swing) / 4);
        if (left - right < 1
                && clears(first, right, needed)
                && clears(last, left, needed)
                && (first == last || right == left || (clears(first, left, needed) && clears(last, right, needed)))) {
            return true;
        } else if (Math.max(travel, swing) < FINEST || !clears(middle, offset, margin)) {
            return false;
        }
        return travel > swing
                ? fits(middle, last, right, left) && fits(first, middle, right, left)
                : fits(first, last, right, offset) && fits(first, last, offset, left);
    }

    /** Whether all of the outline has so much room at one pose. */
    private boolean clears(double share, double offset, double needed) {
        double x = from.x() + share * (to.x() - from.x());
        double y = from.y() + share * (to.y() - from.y());
        double cos = Math.cos(from.heading() + share * turn + offset);
        double sin = Math.sin(from.heading() + share * turn + offset);
        int last = body.corners() - 1;
        double ax = x + cos * body.x(last) - sin * body.y(last);
        double ay = y + sin * body.x(last) + cos * body.y(last);
        double roomA = room.at(ax, ay, needed + LOOK_BEYOND);
        for (int corner = 0; corner <= last; corner++) {
            double bx = x + cos * body.x(corner) - sin * body.y(corner);
            double by = y + sin * body.x(corner) + cos * body.y(corner);
            double roomB = room.at(bx, by, needed + LOOK_BEYOND);
            double facesAhead = body.y(corner) - body.y(corner == 0 ? last : corner - 1);
            if ((leading == 0 || leading * facesAhead > 0) && !clears(ax, ay, roomA, bx, by, roomB, needed)) {
                return false;
            }
            ax = bx;
            ay = by;
            roomA = roomB;
        }
        return true;
    }

    private boolean clears(double ax, double ay, double roomA, double bx, double by, double roomB, double needed) {
        double least = Math.min(roomA, roomB);
        double squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
        if (least >= needed && least * least - squared / 4 >= needed * needed) {
            return true;
        } else if (!(least >= needed) || squared < FINEST * FINEST) {
            return false;
        }
        double x = (ax + bx) / 2;
        double y = (ay + by) / 2;
        double middle = room.at(x, y, needed + LOOK_BEYOND);
        return clears(ax, ay, roomA, x, y, middle, needed) && clears(x, y, middle, bx, by, roomB, needed);
    }
}
