package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.world.Track;
import java.util.List;

/**
 * Holds Gatekeeper's candidates clear of all that a tracked mover can reach, for as long as the robot may be driving
 * towards it. A mover can reach its predicted disc, grown by the track's own error and by the declared deviation of
 * its velocity from now on. What comes from behind is no reason to brake.
 */
final class MoverGuard {
    /** A lagging base never quite stops. Once it has been told to, it counts as at rest below this speed, m/s. */
    private static final double COASTING = 0.08;

    private final BodyDistance body;
    private final double deviation;
    private final double margin;

    MoverGuard(Context context, double deviation) {
        body = new BodyDistance(context.robot().footprint());
        this.deviation = deviation;
        margin = RestingMargin.of(context.noise(), context.views());
    }

    /** {@code stopSent} is when the last command of the tube, a stop, is sent. */
    boolean allows(ReachableTube tube, double stopSent, List<Track> tracks) {
        List<ReachableTube.Moment> moments = tube.moments();
        List<Track> near =
                tracks.stream().filter(track -> mayReach(track, tube)).toList();
        for (int k = 1; k < moments.size() && !near.isEmpty(); k++) {
            ReachableTube.Moment from = moments.get(k - 1);
            ReachableTube.Moment to = moments.get(k);
            boolean drives = Math.max(from.speed(), to.speed()) >= (from.time() < stopSent ? Rest.SPEED : COASTING);
            double turn =
                    Math.max(Math.abs(to.mostTurn() - from.mostTurn()), Math.abs(to.leastTurn() - from.leastTurn()));
            boolean pivots = !drives && !body.shape().isDisc() && turn >= Rest.YAW_RATE * (to.time() - from.time());
            if ((drives || pivots)
                    && !near.stream().allMatch(track -> isClear(tube, from, to, track, drives && tube.isOneWay()))) {
                return false;
            }
        }
        return true;
    }

    /** False only if the mover stays too far off to matter, at every moment and section. */
    private boolean mayReach(Track track, ReachableTube tube) {
        double first = tube.moments().get(0).time();
        double last = tube.moments().get(tube.moments().size() - 1).time();
        double speed = Math.sqrt(track.velocityX() * track.velocityX() + track.velocityY() * track.velocityY());
        double reach = Math.max(track.errorAt(first), track.errorAt(last)) + (deviation + speed) * (last - first);
        double x = track.xAt((first + last) / 2);
        double y = track.yAt((first + last) / 2);
        for (int i = 0; i < tube.sections().size(); i++) {
            if (isWithin(x, y, tube.sections().get(i), track.radius() + reach + slackAt(tube.sections(), i))) {
                return true;
            }
        }
        return false;
    }

    /** How far the robot's centre can be from a section while it is the nearest, m. */
    private static double slackAt(List<ReachableTube.Section> sections, int i) {
        ReachableTube.Section at = sections.get(i);
        double behind = at.arc() - sections.get(Math.max(0, i - 1)).arc();
        double ahead = sections.get(Math.min(sections.size() - 1, i + 1)).arc() - at.arc();
        return at.deviation() + Math.max(behind, ahead) / 2;
    }

    /** Whether a point may be within some metres of the body and its margin. */
    private boolean isWithin(double x, double y, ReachableTube.Section at, double metres) {
        double apart = metres
                + margin
                + body.shape().footprint().radius()
                + body.shape().reach() * at.spread();
        return (x - at.x()) * (x - at.x()) + (y - at.y()) * (y - at.y()) <= apart * apart;
    }

    /** Between two moments the robot is anywhere from the least distance of the first to the greatest of the second. */
    private boolean isClear(
            ReachableTube tube, ReachableTube.Moment from, ReachableTube.Moment to, Track track, boolean onlyAhead) {
        double x = track.xAt((from.time() + to.time()) / 2);
        double y = track.yAt((from.time() + to.time()) / 2);
        double reach = track.errorAt(to.time())
                + deviation * (to.time() - tube.moments().get(0).time())
                + Math.sqrt(track.velocityX() * track.velocityX() + track.velocityY() * track.velocityY())
                        * (to.time() - from.time())
                        / 2;
        List<ReachableTube.Section> sections = tube.sections();
        for (int i = 0; i < sections.size(); i++) {
            ReachableTube.Section at = sections.get(i);
            double before = sections.get(Math.max(0, i - 1)).arc();
            double after = sections.get(Math.min(sections.size() - 1, i + 1)).arc();
            if (after < from.near(tube.isReverse()) || before >= Math.nextUp(to.far(tube.isReverse()))) {
                continue;
            }
            double needed = reach + slackAt(sections, i);
            if (!isWithin(x, y, at, needed + track.radius())) {
                continue;
            }
            double gap = body.at(at.x(), at.y(), at.heading()).gap(x, y)
                    - track.radius()
                    - body.shape().reach() * at.spread();
            double ahead = (tube.isReverse() ? -1 : 1)
                    * ((x - at.x()) * Math.cos(at.heading()) + (y - at.y()) * Math.sin(at.heading()));
            boolean isBehind = onlyAhead && -ahead > needed + at.spread() * Math.hypot(x - at.x(), y - at.y());
            if (gap < needed + margin && !isBehind) {
                return false;
            }
        }
        return true;
    }
}
