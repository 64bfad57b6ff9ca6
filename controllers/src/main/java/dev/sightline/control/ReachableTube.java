package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.ArrayList;
import java.util.List;

/**
 * All the places through which the robot's centre can pass, from a report until it rests, under given commands.
 *
 * <p>{@link ResponseBounds} gives the least and greatest distance and heading at each time. The robot is s metres along
 * its path no sooner than the greatest distance is s and no later than the least is, so its heading there is within the
 * bounds of that window: theta(s) +- w(s). The tube's axis has the heading theta(s), and the robot strays from it by at
 * most the integral of w over s. Being early or late thus makes the tube longer, and only turning makes it wider.
 */
final class ReachableTube {
    /** The tracing ends below this speed and yaw rate, m/s and rad/s. What the lag can still add is put into the last deviation. */
    private static final double CREEP = 1e-3;

    /** Distances that differ only by rounding, m. */
    private static final double SAME_PLACE = 1e-9;

    /** The bounds at one time: distances each way, and the turn so far. */
    record Moment(
            double time,
            double farAhead,
            double nearAhead,
            double farBack,
            double nearBack,
            double leastTurn,
            double mostTurn,
            double speed,
            double unevenTurn) {
        double far(boolean reverse) {
            return reverse ? farBack : farAhead;
        }

        double near(boolean reverse) {
            return reverse ? nearBack : nearAhead;
        }
    }

    /**
     * A cross-section.
     *
     * @param arc metres along the axis
     * @param heading of the body, on the axis
     * @param spread the most by which the body's heading differs from that, rad
     * @param deviation the most by which its centre is off the axis, m, from the section before to this one
     * @param speed the greatest, signed
     */
    record Section(double arc, double x, double y, double heading, double spread, double deviation, double speed) {
        RobotState state() {
            return new RobotState(x, y, heading, speed);
        }
    }

    private final Context context;
    private final ResponseBounds bounds;

    /** Whether turning on the spot sweeps anything. */
    private final boolean swings;

    private final List<Moment> moments = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private boolean reverse;
    private boolean oneWay;
    private double fastestTurn;
    private double began;

    // The window of headings that findWindow found.
    private double least;
    private double most;

    ReachableTube(Context context) {
        this.context = context;
        swings = context.robot().footprint().corners() > 0;
        bounds = new ResponseBounds(context, context.noise().delay());
    }

    /** In order along the axis. A robot that sweeps nothing has only one. */
    List<Section> sections() {
        return sections;
    }

    /** In order of time, until the robot rests. */
    List<Moment> moments() {
        return moments;
    }

    boolean isReverse() {
        return reverse;
    }

    /** Whether the robot is sure to move only in the tube's direction. */
    boolean isOneWay() {
        return oneWay;
    }

    /** The fastest that the robot can turn, to either side, rad/s. */
    double fastestTurn() {
        return fastestTurn;
    }

    /** When the robot was where the tube begins, s. */
    double began() {
        return began;
    }

    /** How long it may move for, s. */
    double duration() {
        return bounds.time() - began + coastingTime();
    }

    /** The farthest place at which the robot can come to rest. */
    Pose end() {
        Section last = sections.get(sections.size() - 1);
        return new Pose(last.x(), last.y(), Angles.wrap(last.heading()));
    }

    /** The last command must be a stop. */
    void trace(Tick report, CommandHistory commands) {
        boundInTime(report, commands);
        Moment last = moments.get(moments.size() - 1);
        reverse = last.farBack() > last.farAhead();
        oneWay = last.far(!reverse) == 0;
        double coasting = bounds.speed().magnitude() * coastingTime();
        layAxis(report.state().pose(), last.far(!reverse), coasting);
        if (swings) {

            addTurnsAtRest(report.state().pose(), last.far(!reverse));
        }
    }

    /**
     * The axis has the headings with which the robot moves. This adds those that it can have before it moves off, and
     * widens them all by what the yaw rate adds between two moments and after the last.
     */
    private void addTurnsAtRest(Pose start, double against) {
        findWindow(0, 0);
        boolean moves = sections.size() > 1;
        if (!moves && most == least) {
            return;
        }
        sections.add(
                0,
                new Section(
                        0,
                        start.x(),
                        start.y(),
                        start.heading() + (least + most) / 2,
                        context.noise().heading() + (most - least) / 2,
                        against,
                        0));
        if (!moves) {
            sections.set(1, sections.get(0));
        }
        double extra = bounds.yawRate().magnitude() * coastingTime()
                + moments.stream().mapToDouble(Moment::unevenTurn).max().orElse(0) / 4;
        sections.replaceAll(at ->
                new Section(at.arc(), at.x(), at.y(), at.heading(), at.spread() + extra, at.deviation(), at.speed()));
    }

    private double coastingTime() {
        return (context.noise().lag() + context.period()) / (1 - context.noise().actuation());
    }

    private void boundInTime(Tick report, CommandHistory commands) {
        bounds.startAt(report);
        RateBounds speed = bounds.speed();
        RateBounds yawRate = bounds.yawRate();
        Moment at = new Moment(bounds.time(), 0, 0, 0, 0, 0, 0, speed.magnitude(), 0);
        moments.clear();
        began = bounds.time();
        fastestTurn = yawRate.magnitude();

        moments.add(at);
        double stopActs = commands.lastTime() + context.noise().delay();
        while (bounds.time() < stopActs + CommandHistory.INSTANT
                || speed.magnitude() > CREEP
                || (swings && yawRate.magnitude() > CREEP)) {
            double from = bounds.time();
            double lowBefore = speed.low();
            double highBefore = speed.high();

            bounds.step(commands, Double.POSITIVE_INFINITY);
            double seconds = bounds.time() - from;
            fastestTurn = Math.max(fastestTurn, yawRate.magnitude());

            double uneven = Math.max(
                    Math.abs(yawRate.high() * seconds - yawRate.highIntegral()),
                    Math.abs(yawRate.low() * seconds - yawRate.lowIntegral()));
            at = new Moment(
                    bounds.time(),
                    at.farAhead() + positivePart(speed.highIntegral(), highBefore, speed.high(), seconds),
                    at.nearAhead() + Math.max(0, speed.lowIntegral()),
                    at.farBack() + positivePart(-speed.lowIntegral(), -lowBefore, -speed.low(), seconds),
                    at.nearBack() + Math.max(0, -speed.highIntegral()),
                    at.leastTurn() + yawRate.lowIntegral(),
                    at.mostTurn() + yawRate.highIntegral(),
                    speed.magnitude(),
                    uneven);
            moments.add(at);
        }
    }

    /** Bounds the integral of the positive part of a speed that goes one way from one value to another. */
    private static double positivePart(double integral, double from, double to, double seconds) {
        return from * to < 0 ? Math.max(from, to) * seconds : Math.max(0, integral);
    }

    /** Any travel against the tube's direction counts as deviation. */
    private void layAxis(Pose start, double against, double coasting) {
        double direction = reverse ? -1 : 1;
        double x = start.x();
        double y = start.y();
        double strayed = against;
        sections.clear();
        int windowEnd = findWindow(0, 0);
        for (int k = 1; k < moments.size(); k++) {
            Moment from = moments.get(k - 1);
            Moment to = moments.get(k);
            double heading = start.heading() + (least + most) / 2;
            double spreadBefore = (most - least) / 2;
            windowEnd = findWindow(k, windowEnd);
            double length = to.far(reverse) - from.far(reverse);
            if (length > 0) {
                double turn = start.heading() + (least + most) / 2 - heading;
                double spread = context.noise().heading() + Math.max(spreadBefore, (most - least) / 2);
                if (sections.isEmpty()) {
                    sections.add(new Section(0, x, y, heading, spread, strayed, direction * from.speed()));
                }
                // The heading is not quite linear in the distance while the speed or the yaw rate changes.
                double unevenSpeed = Math.abs(to.speed() - from.speed()) / Math.max(CREEP, to.speed() + from.speed());
                strayed += length * Math.min(2, spread + to.unevenTurn() / 4 + Math.abs(turn) * unevenSpeed / 4);
                double chord = direction * length * (turn == 0 ? 1 : Math.sin(turn / 2) / (turn / 2));
                x += chord * Math.cos(heading + turn / 2);
                y += chord * Math.sin(heading + turn / 2);
                double sagitta = length * Math.abs(turn) / 8;
                sections.add(new Section(
                        to.far(reverse),
                        x,
                        y,
                        heading + turn,
                        spread + Math.abs(turn) / 2,
                        strayed + sagitta + (k == moments.size() - 1 ? coasting : 0),
                        direction * to.speed()));
            }
        }
        if (sections.isEmpty()) {
            sections.add(new Section(0, x, y, start.heading(), 0, 0, 0));
        }
    }

    /**
     * Bounds the turn from a moment until the slowest base has gone as far, and returns the last moment before that.
     */
    private int findWindow(int first, int guess) {
        double arc = moments.get(first).far(reverse);
        int last = Math.max(first, guess);
        while (last + 1 < moments.size() && moments.get(last + 1).near(reverse) <= arc + SAME_PLACE) {
            last++;
        }
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
        for (int k = first; k <= last; k++) {
            Moment at = moments.get(k);
            least = at.leastTurn() < least ? at.leastTurn() : least;
            most = at.mostTurn() > most ? at.mostTurn() : most;
        }
        if (last + 1 < moments.size()) {
            Moment from = moments.get(last);
            Moment to = moments.get(last + 1);
            double share = Math.max(0, arc - from.near(reverse)) / (to.near(reverse) - from.near(reverse));
            least = Math.min(least, from.leastTurn() + share * (to.leastTurn() - from.leastTurn()));
            most = Math.max(most, from.mostTurn() + share * (to.mostTurn() - from.mostTurn()));
        }
        return last;
    }
}
