package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where Gatekeeper lets the robot go: with its body, grown by the margin, inside seen space and off every obstacle. */
final class SafeSet {
    /** Room is measured this much farther than a section needs, m, so that it can vouch for its neighbours. */
    private static final double LOOK_BEYOND = 0.15;

    /** The leading edge must have this much to spare, m, which bounds the work of checking it. */
    private static final double FINEST = 0.001;

    private final BodyDistance body;
    private final double radius;
    private final double obstacleMargin;
    private final double seenMargin;

    SafeSet(Context context) {
        body = new BodyDistance(context.robot().footprint());
        radius = context.robot().radius();
        obstacleMargin = RestingMargin.of(context.noise(), context.views());
        seenMargin = RestingMargin.inSeenSpace(context.noise());
    }

    /** Why a tube is not safe; null if it is. */
    @Nullable
    String objection(List<ReachableTube.Section> tube, boolean reverse, boolean oneWay, Surroundings world) {
        if (!fits(tube, reverse, oneWay, obstacleMargin, world.obstacles()::distance)) {
            return "an obstacle is in the way";
        }
        return fits(tube, reverse, oneWay, seenMargin, world.seen()::depth) ? null : "the way ahead has not been seen";
    }

    boolean isSeen(ReachableTube tube, Surroundings world) {
        return fits(tube.sections(), tube.isReverse(), tube.isOneWay(), seenMargin, world.seen()::depth);
    }

    /** Whether the bare body, on the tube's axis, would run into an obstacle. */
    boolean runsInto(ReachableTube tube, Obstacles obstacles) {
        ReachableTube.Section first = tube.sections().get(0);
        double now = body.gap(first.state().pose(), obstacles, 0);
        return tube.sections().stream().anyMatch(at -> body.gap(at.state().pose(), obstacles, 0) < now);
    }

    /** From the far end back, since that is where most tubes fail. The disc that holds the body is tried first. */
    private boolean fits(List<ReachableTube.Section> tube, boolean reverse, boolean oneWay, double margin, Room room) {
        double measuredArc = 0;
        double measured = Double.NEGATIVE_INFINITY;
        boolean nextFits = true;
        for (int k = tube.size() - 1; k >= 0 && tube.size() > 1; k--) {
            ReachableTube.Section at = tube.get(k);
            ReachableTube.Section next = tube.get(Math.min(k + 1, tube.size() - 1));
            double step = Math.max(
                    next.arc() - at.arc(),
                    at.arc() - tube.get(Math.max(0, k - 1)).arc());
            double growth = margin + Math.max(at.deviation(), next.deviation());
            // Discs this much larger, a step apart, cover all that the body sweeps between them.
            double needed = Math.sqrt((radius + growth) * (radius + growth) + step * step / 4);
            if (measured - (measuredArc - at.arc()) < needed) {
                measuredArc = at.arc();
                measured = room.at(at.x(), at.y(), needed + LOOK_BEYOND);
            }
            boolean fits = measured - (measuredArc - at.arc()) >= needed;
            if (body.shape().isDisc()) {
                double halfAngle = Math.PI / 2 + Math.max(at.spread(), next.spread());
                if (!fits && !(oneWay && leadingEdgeFits(at, reverse, halfAngle, growth + step / 2, room))) {
                    return false;
                }
            } else if (!(fits && nextFits)
                    && k + 1 < tube.size()
                    && !new PolygonSweep(body.shape().footprint(), room, at, next, growth).fits()) {
                return false;
            }
            nextFits = fits;
        }
        return true;
    }

    /**
     * All that a disc newly sweeps passes through its leading half. So a robot that errors have put inside the margin
     * may drive out of it, but not along it, and cannot creep in bit by bit.
     */
    private boolean leadingEdgeFits(
            ReachableTube.Section at, boolean reverse, double halfAngle, double growth, Room room) {
        double travel = reverse ? at.heading() + Math.PI : at.heading();
        double last = Math.min(Math.PI, halfAngle);
        for (double angle = -last; angle <= last; ) {
            double spare = room.at(
                            at.x() + radius * Math.cos(travel + angle),
                            at.y() + radius * Math.sin(travel + angle),
                            growth + LOOK_BEYOND)
                    - growth;
            if (!(spare >= FINEST)) {
                return false;
            }
            angle += spare / radius;
        }
        return true;
    }
}
