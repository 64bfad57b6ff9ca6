package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where Gatekeeper lets the robot go: with its body, grown by the margin, inside seen space and off every obstacle.
 *
 * <p>Errors can leave a robot inside its margin. It may then drive out, if the part of its outline that leads has the whole
 * margin. The rest of a disc sweeps nothing. The rest of a polygon sweeps only as it turns, so it may creep straight
 * ahead or back, within a {@link SwingAllowance}.
 */
final class SafeSet {
    /** Room is measured this much farther than a section needs, m, so that it can vouch for its neighbours. */
    private static final double LOOK_BEYOND = 0.15;

    /** The leading edge must have this much to spare, m, which bounds the work of checking it. */
    private static final double FINEST = 0.001;

    /** A polygon with less than half of this to spare, m, can hardly turn. */
    private static final double CRAMPED = 0.04;

    private final BodyDistance body;
    private final double radius;
    private final double obstacleMargin;
    private final double seenMargin;
    private SwingAllowance swing = SwingAllowance.UNSPENT;

    /** The account under the tube that was last found safe. */
    private SwingAllowance swingAfter = swing;

    SafeSet(Context context) {
        body = new BodyDistance(context.robot().footprint());
        radius = context.robot().radius();
        double allowance = body.shape().isDisc() ? 0 : SwingAllowance.WHOLE;
        obstacleMargin = RestingMargin.of(context.noise(), context.views()) + allowance;
        seenMargin = RestingMargin.inSeenSpace(context.noise()) + allowance;
    }

    /** Why a tube is not safe; null if it is. Only one that {@code creepsOut} may spend a polygon's allowance. */
    @Nullable
    String objection(ReachableTube tube, boolean creepsOut, Surroundings world) {
        swingAfter = creepsOut || tube.sections().size() == 1 ? swing.spentOn(tube, radius) : SwingAllowance.UNSPENT;
        if (!swingAfter.suffices() && creepsOut) {
            return "the body is too near unseen space to move";
        }
        return objection(tube.sections(), leading(tube, creepsOut), world);
    }

    /** The same for the path of a model, which has no leading part. */
    @Nullable
    String objection(List<ReachableTube.Section> path, Surroundings world) {
        return objection(path, 0, world);
    }

    private @Nullable String objection(List<ReachableTube.Section> tube, double leading, Surroundings world) {
        if (!fits(tube, leading, obstacleMargin, world.obstacles()::distance)) {
            return "an obstacle is in the way";
        }
        return fits(tube, leading, seenMargin, world.seen()::depth) ? null : "the way ahead has not been seen";
    }

    boolean isSeen(ReachableTube tube, Surroundings world) {
        swingAfter = swing.spentOn(tube, 0);
        return fits(tube.sections(), leading(tube, false), seenMargin, world.seen()::depth);
    }

    /** The tube that was last found safe will be driven. */
    void commit() {
        swing = swingAfter;
    }

    /** Whether a polygon is so near the edge of the set that only driving straight can be proved safe. */
    boolean isCramped(Pose pose, Surroundings world) {
        return !body.shape().isDisc()
                && (body.gap(pose, world.obstacles(), obstacleMargin + CRAMPED) < obstacleMargin + CRAMPED / 2
                        || body.shape().depthIn(world.seen(), pose, seenMargin + CRAMPED) < seenMargin + CRAMPED / 2);
    }

    /** Whether the bare body, on the tube's axis, would run into an obstacle. */
    boolean runsInto(ReachableTube tube, Obstacles obstacles) {
        double now = body.gap(tube.sections().get(0).state().pose(), obstacles, 0);
        return tube.sections().stream().anyMatch(at -> body.gap(at.state().pose(), obstacles, 0) < now);
    }

    private double leading(ReachableTube tube, boolean creepsOut) {
        return !tube.isOneWay() || !(creepsOut || body.shape().isDisc()) ? 0 : tube.isReverse() ? -1 : 1;
    }

    /**
     * From the far end back, since that is where most tubes fail. The disc that holds the body is tried first.
     *
     * @param leading the direction of travel, 1 or -1, if only the part that leads need fit; otherwise 0
     */
    private boolean fits(List<ReachableTube.Section> tube, double leading, double margin, Room room) {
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
                if (!fits && !(leading != 0 && leadingHalfFits(at, leading, halfAngle, growth + step / 2, room))) {
                    return false;
                }
            } else if (!(fits && nextFits)
                    && k + 1 < tube.size()
                    && !new PolygonSweep(body.shape().footprint(), leading, room, at, next, growth).fits()) {
                return false;
            }
            nextFits = fits;
        }
        return true;
    }

    private boolean leadingHalfFits(
            ReachableTube.Section at, double leading, double halfAngle, double growth, Room room) {
        double travel = leading < 0 ? at.heading() + Math.PI : at.heading();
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
